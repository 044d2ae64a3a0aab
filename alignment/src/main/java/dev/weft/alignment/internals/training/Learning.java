package dev.weft.alignment.internals.training;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.internals.codec.Sections;
import dev.weft.alignment.internals.groundwork.corpus.Corpus;
import dev.weft.alignment.internals.groundwork.corpus.CorpusBuilder;
import dev.weft.alignment.internals.groundwork.corpus.Lexicons;
import dev.weft.alignment.internals.model.ModelParts;
import dev.weft.alignment.internals.model.SelectionRules;
import dev.weft.alignment.internals.tuning.Tuning;
import dev.weft.alignment.internals.voters.Voters;
import dev.weft.alignment.internals.voters.polling.GoldExample;
import dev.weft.alignment.internals.voters.polling.Hold;
import dev.weft.alignment.internals.voters.polling.TrainingData;
import dev.weft.alignment.internals.voters.polling.TrainingPlan;
import dev.weft.alignment.internals.voters.polling.Voter;
import dev.weft.alignment.options.Dictionary;
import dev.weft.alignment.pairs.Annotations;
import dev.weft.alignment.pairs.PreparedPair;
import dev.weft.alignment.parallel.Workers;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Learns from a stream of pairs in bounded memory. Each piece that fits is added to the counts of
 * those before it, which is stepwise EM (Liang and Klein 2009; Levenberg, Callison-Burch and
 * Osborne 2010). One thread may use it.
 */
public final class Learning {
  private static final long MAX_TOKENS_OF_PIECE = Pruning.HORIZON / 2;
  private static final int BATCH_TOKENS = 60_000;

  /** With room to spare. The other parts bear on links once they make a model due for pruning. */
  private static final int WHOLE_OVER_VOTERS = 3;

  private final TrainingPlan plan;

  private final GoldExamples gold;
  private final Workers workers;
  private Bounds bounds;
  private Consumer<Pause> listener = pause -> {};
  private Priors dictionary;
  private @Nullable ModelParts model;
  private @Nullable JunkFilter filter;
  private Rehearsal rehearsal = Rehearsal.none();
  private CorpusBuilder<Annotations> piece = new CorpusBuilder<>(hash -> false);
  private boolean isLenient;
  private Doubts doubts = new Doubts();
  private long pieceBytes;
  private boolean isForLinksAlone;
  private int pieces;
  private long pairs;
  private long leftOut;
  private final List<PreparedPair> batch = new ArrayList<>();
  private final LongList places = new LongArrayList();
  private int batchTokens;

  /** The dictionary enters with the first piece, and the gold links tune the result. */
  public Learning(
      TrainingPlan plan, Bounds bounds, Dictionary dictionary, GoldExamples gold, Workers workers) {
    this.plan = plan;
    this.bounds = bounds;
    this.dictionary = new Priors(dictionary.entries());
    this.gold = gold;
    this.workers = workers;
    pieceBytes = bounds.heapBytes();
  }

  /**
   * Before any pair is added: leaves out the pairs that a model knows well and scores lower; if
   * lenient, only when they are many.
   */
  public void filterBy(ModelParts judge, float minScore, boolean isLenient) {
    filter = minScore > 0 ? new JunkFilter(joined(judge), minScore) : null;
    this.isLenient = isLenient;
  }

  /** Goes on from a model; from outside, only before any pair is added. */
  public void continueWith(ModelParts before) {
    model = joined(before);
    piece = new CorpusBuilder<>(before.history().asSet());
    pieceBytes = bounds.heapBeside(Sections.prunableBytes(before));
  }

  /** With the voters that the plan adds to any model. */
  private ModelParts joined(ModelParts before) {
    ModelParts joined = before;
    for (Voter.Kind<?> kind : Voters.all()) {
      joined = joined.joinedBy(kind, plan);
    }
    return joined;
  }

  /** Before any pair is added: gives it each that is learnt. */
  public void keepIn(Rehearsal value) {
    rehearsal = value;
  }

  /** Lets it leave out the parts of a model that do not bear on links. */
  public void forLinksAlone() {
    isForLinksAlone = true;
  }

  public void onPause(Consumer<Pause> value) {
    listener = value;
  }

  /** Before any pair is added. */
  public void resume(Pause at) {
    bounds = new Bounds(at.heapBytes, bounds.modelBytes());
    dictionary = Priors.NONE;
    pieces = 1;
    rehearsal.giveUp();
    pairs = at.pairs;
    leftOut = at.leftOut;
    continueWith(at.model);
  }

  public void add(PreparedPair pair, long place) {
    places.add(place);
    batch.add(pair);
    batchTokens += pair.source().size() + pair.target().size();
    if (batchTokens >= BATCH_TOKENS) {
      flush();
    }
  }

  /** The workers judge the waiting pairs and look their words up. */
  private void flush() {
    int asked = pieces;
    List<Optional<CorpusBuilder.Offer>> offers =
        workers.map(
            batch.size(),
            n ->
                Optional.of(batch.get(n))
                    .filter(pair -> filter == null || !filter.isJunk(pair))
                    .map(this::lookUp));
    for (int n = 0; n < batch.size(); n++) {
      PreparedPair pair = batch.get(n);
      if (offers.get(n).isEmpty()) {
        doubts.add(pair);
        if (doubts.isFull()) {
          settleDoubts();
        }
        continue;
      }
      learnPieceIfFull(places.getLong(n));
      if (admit(pair, pieces == asked ? offers.get(n).orElseThrow() : lookUp(pair))) {
        doubts.countGood();
      }
    }
    batch.clear();
    places.clear();
    batchTokens = 0;
  }

  private CorpusBuilder.Offer lookUp(PreparedPair pair) {
    return piece.lookUp(pair.source(), pair.target());
  }

  /** Returns whether the pair is new. */
  private boolean admit(PreparedPair pair, CorpusBuilder.Offer offer) {
    Annotations notes = pair.annotations();
    boolean isNew = piece.add(offer, notes.equals(Annotations.NONE) ? null : notes, notes.bytes());
    if (isNew) {
      pairs++;
      rehearsal.add(pair);
    }
    return isNew;
  }

  private void settleDoubts() {
    if (isLenient && doubts.areFew()) {
      doubts.take().forEach(pair -> admit(pair, lookUp(pair)));
    } else {
      leftOut += doubts.take().size();
    }
  }

  private void learnPieceIfFull(long nextPlace) {
    if (piece.size() > 0
        && (piece.trainingBytes() > pieceBytes || piece.tokens() > MAX_TOKENS_OF_PIECE)) {
      settleDoubts();
      doubts = new Doubts();
      if (pieces == 0) {
        workers
            .progress()
            .note(
                String.format(
                    Locale.ROOT,
                    "learning in pieces of at most %,d pairs, to stay within %,d MB",
                    piece.size(),
                    bounds.heapBytes() >> 20));
      }
      isForLinksAlone = false;
      // Memory is short.
      rehearsal.giveUp();
      ModelParts learnt = learnPiece(bounds.modelBytesBetweenPieces());
      // What the gold pairs have taken from the corpus is in no model.
      if (!gold.hasTakenNotes()) {
        listener.accept(new Pause(learnt, nextPlace, pairs, leftOut, bounds.heapBytes()));
      }
      continueWith(learnt);
      workers.progress().begin("reading", 0);
    }
  }

  /** How many distinct pairs that are new to the model have been added. */
  public long pairs() {
    flush();
    settleDoubts();
    return pairs;
  }

  /** How many pairs were left out as junk. */
  public long leftOut() {
    flush();
    settleDoubts();
    return leftOut;
  }

  /** Learns from what is left, and tunes. */
  public ModelParts finish() {
    if (pairs() == 0 && model == null) {
      throw new IllegalStateException("there are no pairs to train on");
    }
    ModelParts learnt =
        piece.size() > 0 || !dictionary.entries().isEmpty()
            ? learnPiece(bounds.modelBytes())
            : Pruning.within(bounds.modelBytes(), requireNonNull(model), workers.progress());
    List<GoldExample> examples = gold.in(learnt.words());
    if (examples.isEmpty()) {
      return learnt;
    }
    try (Hold unused = learnt.hold()) {
      return new Tuning(examples, workers).tune(learnt.with(SelectionRules.untuned(plan)));
    }
  }

  private ModelParts learnPiece(long modelBytes) {
    return Pruning.within(modelBytes, withPiece(), workers.progress());
  }

  private ModelParts withPiece() {
    CorpusBuilder.Built<Annotations> built = piece.build(workers);
    piece = new CorpusBuilder<>(hash -> false);
    pieces++;
    ModelParts before = model == null ? null : Pruning.faded(model, built.corpus().tokens());
    model = null;
    built = built.keeping(Screening.withoutCopies(built.corpus(), workers));
    TrainingData data = dataOf(built, before);
    int[] matched = Screening.withoutMismatches(data.corpus(), data.firstPass(), workers);
    if (matched.length < data.corpus().size()) {
      data = dataOf(built.keeping(matched), before);
    }
    dictionary = Priors.NONE;
    if (before != null) {
      return Training.next(before, data, built.hashes());
    }
    ModelParts voters = Training.voters(data, built.hashes());
    return isForLinksAlone
            && Training.votersSuffice(data)
            && WHOLE_OVER_VOTERS * Sections.prunableBytes(voters) < bounds.modelBytes()
        ? voters
        : Training.completed(voters, data);
  }

  private TrainingData dataOf(CorpusBuilder.Built<Annotations> built, @Nullable ModelParts before) {
    Lexicons words =
        (before == null ? Lexicons.EMPTY : before.words())
            .plus(Lexicons.of(built.corpus()))
            .plus(dictionary.words());
    Corpus corpus = built.corpus().in(words);
    gold.findNotesIn(corpus, built.notes());
    return new TrainingData(
        plan,
        before == null ? plan.blankFor(corpus) : before.firstPass(),
        dictionary.counts(words),
        corpus,
        built.notes(),
        gold.in(words),
        workers);
  }

  /** All that the next piece depends on. The place is that of its first pair. */
  public record Pause(ModelParts model, long place, long pairs, long leftOut, long heapBytes) {}
}
