package dev.weft.alignment.pipeline;

import dev.weft.alignment.internals.model.Corrections;
import dev.weft.alignment.internals.model.ModelParts;
import dev.weft.alignment.internals.training.Correcting;
import dev.weft.alignment.internals.training.GoldExamples;
import dev.weft.alignment.internals.training.Learning;
import dev.weft.alignment.internals.training.Rehearsal;
import dev.weft.alignment.internals.voters.polling.Voter;
import dev.weft.alignment.pairs.PreparedPair;
import dev.weft.alignment.parallel.Progress;
import dev.weft.alignment.parallel.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Collects pairs and trains one {@link Model} on them. The same pairs, in any order, give the same
 * model, unless they are too many for the heap and are learnt in pieces, or thousands of them score
 * low in an update.
 */
public final class Trainer {
  private final TrainingOptions options;
  private final Workers workers;
  private final GoldExamples gold;
  private final Rehearsal rehearsal;
  private @Nullable Learning learning;

  /** A trainer with no pairs yet, on all cores. The options must not be changed afterwards. */
  public Trainer(TrainingOptions options) {
    this(options, new Workers(Runtime.getRuntime().availableProcessors(), Progress.SILENT));
  }

  /** The same on these workers; their number does not change the model. */
  public Trainer(TrainingOptions options, Workers workers) {
    this.options = options;
    this.workers = workers;
    options.kinds().forEach(kind -> kind.requireFit(options.languages));
    gold =
        new GoldExamples(
            options.gold.stream()
                .map(pair -> new GoldExamples.Example(prepare(pair.pair()), pair.links()))
                .toList());
    learning = new Learning(options.plan(), options.bounds(), options.dictionary, gold, workers);
    if (options.base != null) {
      learning.continueWith(options.base.parts().with(Corrections.NONE));
    }
    if (options.isForLinksAlone) {
      learning.forLinksAlone();
    }
    rehearsal = options.rehearsal();
    learning.keepIn(rehearsal);
    Model judge = options.base != null ? options.base : options.predecessor;
    if (judge != null) {
      learning.filterBy(
          judge.parts(), options.minScore, options.minScore <= TrainingOptions.DEFAULT_MIN_SCORE);
    }
  }

  /** Adds a pair; throws {@link InvalidPairException} for one that cannot be aligned. */
  public void add(Pair pair) {
    add(prepare(pair));
  }

  /** Adds a pair that {@link #prepare} has checked. */
  public void add(PreparedPair pair) {
    add(pair, 0);
  }

  /**
   * The same, with a place in the input by which a {@link Checkpoint} can name the pair. No part of
   * the API.
   */
  public void add(PreparedPair pair, long place) {
    learning().add(pair, place);
  }

  /** Reports after each piece. No part of the API. */
  public void onCheckpoint(Consumer<Checkpoint> listener) {
    learning()
        .onPause(
            at ->
                listener.accept(
                    new Checkpoint(
                        new Model(at.model()),
                        at.place(),
                        at.pairs(),
                        at.leftOut(),
                        at.heapBytes())));
  }

  /**
   * Before any pair is added: goes on as the trainer would have that had the same options. No part
   * of the API.
   */
  public void resume(Checkpoint at) {
    learning()
        .resume(
            new Learning.Pause(
                at.model().parts(), at.place(), at.pairs(), at.leftOut(), at.memoryBytes()));
  }

  /** The part of {@link #add(Pair)} that any thread may do. */
  public PreparedPair prepare(Pair pair) {
    return PairChecks.prepare(pair, options.languages, options.tokenizer, options.maxTokens);
  }

  /**
   * The number of distinct pairs to learn from. In an update, of those that are new to the model.
   */
  public long size() {
    return learning().pairs();
  }

  /** The number of pairs that an update leaves out for their score. */
  public long leftOut() {
    return learning().leftOut();
  }

  /** Trains. With an encoder it needs no pairs. The trainer cannot be used afterwards. */
  public Model train() {
    if (options.base == null && !options.encoders.isEmpty() && size() == 0) {
      add(Pair.of(".", "."));
    }
    ModelParts parts = learnt();
    learning = null;
    // What gold has taught a voter is not in the text.
    if (!options.gold.isEmpty()
        && parts.kinds().stream()
            .anyMatch(kind -> parts.asked(kind).flatMap(Voter::learner).isPresent())) {
      rehearsal.giveUp();
    }
    return new Model(corrected(options.inheritedRules().map(parts::with).orElse(parts)))
        .keeping(rehearsal.lines());
  }

  private ModelParts learnt() {
    if (size() > 0 && options.base != null && rehearsal.isDueFor(options.base.parts())) {
      learning = null;
      return rehearsal.inPlaceOf(
          options.base.parts(), options.plan(), options.bounds(), gold, workers);
    }
    return learning().finish();
  }

  /** Corrections carry over from the model that this one continues or replaces. */
  private ModelParts corrected(ModelParts parts) {
    Model earlier = options.base != null ? options.base : options.predecessor;
    Corrections before = earlier == null ? Corrections.NONE : earlier.parts().corrections();
    boolean keepsRules =
        options.gold.isEmpty() && (options.base != null || options.inheritedRules().isPresent());
    if (options.corrections.isEmpty()
        && options.takenBack.isEmpty()
        && (keepsRules || before.isEmpty())) {
      return parts.with(before);
    }
    List<Corrections.Entry> entries =
        new ArrayList<>(before.without(options.takenBack.stream().map(this::prepare).toList()));
    for (GoldPair one : options.corrections) {
      PreparedPair pair = prepare(one.pair());
      one.links().possible().requireWithin(pair.source().size(), pair.target().size());
      entries.add(
          new Corrections.Entry(pair.source().asList(), pair.target().asList(), one.links()));
    }
    return Correcting.with(keepsRules ? parts.with(before) : parts, entries, workers);
  }

  private Learning learning() {
    if (learning == null) {
      throw new IllegalStateException("this trainer has trained already");
    }
    return learning;
  }
}
