package dev.weft.alignment.pipeline;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.internals.labels.Transfer;
import dev.weft.alignment.internals.model.Header;
import dev.weft.alignment.internals.model.ModelParts;
import dev.weft.alignment.internals.stages.Draft;
import dev.weft.alignment.internals.stages.Stage;
import dev.weft.alignment.internals.voters.Voters;
import dev.weft.alignment.pairs.PreparedPair;
import dev.weft.alignment.transfer.Labels;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A pair that an {@link Aligner} has checked, on its way through the stages. It is for callers that
 * ration memory, or pass the stages one at a time. It belongs to one thread at a time.
 */
public final class Pending {
  /** From the smallest heap in which 1,000 tokens a side are aligned, with any preset. */
  private static final int BYTES_PER_CELL = 110;

  /** So many pairs and one stage's tables fit the cache together. Long pairs outgrow it anyway. */
  private static final int GROUP = 32;

  private static final long GROUP_BYTES = 16 << 20;

  /** How many times larger a group is for a voter that takes its pairs all at once. */
  private static final int BATCHED = 8;

  private final ModelParts model;
  private final Set<Want> wants;
  private final Labels labels;
  private @Nullable PreparedPair pair;
  private @Nullable Draft draft;
  private @Nullable Outcome outcome;
  private int passed;

  Pending(Aligner aligner, Pair text, Labels labels) {
    model = aligner.model.parts();
    wants = aligner.wants;
    this.labels = labels;
    Header header = model.header();
    outcome =
        PairChecks.rejectionOf(
                text,
                labels,
                () ->
                    pair =
                        PairChecks.prepare(
                            text, header.languages(), header.tokenizer(), aligner.maxTokens))
            .orElse(null);
  }

  /** Why it will have no result, if that is known by now. */
  public Optional<Rejection> rejection() {
    return outcome instanceof Rejection rejection ? Optional.of(rejection) : Optional.empty();
  }

  /** Its tokens, unless it was rejected at once. */
  public PreparedPair pair() {
    return requireNonNull(pair);
  }

  /** The share of its words that the model has never seen, without numbers and punctuation. */
  public float unknownShare() {
    return draft().unknownShare();
  }

  /** Whether the model has an encoder that understands it. One that is rejected needs nothing. */
  public boolean needsNoCorpus() {
    try {
      return outcome != null || model.needsNoCorpus(draft().poll());
    } catch (RuntimeException | Error e) {
      end(Rejection.ofFault(Voters.ENCODER.id(), e));
      return true;
    }
  }

  /** The most heap that aligning it takes, but for a voter's scratch space. */
  public long heapBytes() {
    return pair == null
        ? 0
        : BYTES_PER_CELL * (pair.source().size() + 8L) * (pair.target().size() + 8L)
            + Transfer.heapBytes(pair.source(), pair.target(), labels.all().size());
  }

  /** The most heap that {@link #finish} takes for one of {@link #inGroups}. */
  public static long heapBytes(List<Pending> group) {
    return group.stream().mapToLong(Pending::heapBytes).sum()
        + group.stream()
            .mapToLong(one -> one.pair == null ? 0 : one.model.scratchBytes(one.pair))
            .max()
            .orElse(0);
  }

  /**
   * The same pairs in the same order, cut into the groups that pass the stages together. Only a
   * group of one takes more than so many bytes.
   */
  public static List<List<Pending>> inGroups(List<Pending> all, long maxBytes) {
    List<List<Pending>> groups = new ArrayList<>();
    for (int start = 0, end; start < all.size(); start = end) {
      int scale = all.get(start).model.takesBatches() ? BATCHED : 1;
      long bytes = all.get(start).heapBytes();
      for (end = start + 1; end < Math.min(all.size(), start + scale * GROUP); end++) {
        bytes += all.get(end).heapBytes();
        if (bytes > Math.min(maxBytes, scale * GROUP_BYTES)) {
          break;
        }
      }
      groups.add(all.subList(start, end));
    }
    return groups;
  }

  /** The outcomes of some pairs, which need not share a model. It is quicker than one by one. */
  public static List<Outcome> finish(List<Pending> all) {
    List<Outcome> outcomes = new ArrayList<>(all.size());
    for (List<Pending> group : inGroups(all, Long.MAX_VALUE)) {
      Stage.all().forEach(stage -> pass(stage, group));
      group.forEach(one -> outcomes.add(one.outcome()));
    }
    return outcomes;
  }

  private static void pass(Stage stage, List<Pending> group) {
    if (stage.takesBatches()) {
      List<Pending> due = group.stream().filter(one -> one.isDue(stage)).toList();
      try {
        stage.runAll(due.stream().map(Pending::draft).toList());
        due.forEach(one -> one.passed = stage.number() + 1);
      } catch (RuntimeException | Error e) {
        // Alone, each pair shows whether it is the cause.
      }
    }
    group.forEach(one -> one.pass(stage));
  }

  /** Passes the {@link Aligner#stages} up to and including the one of this number, from 0. */
  public void passThrough(int stage) {
    for (int next = passed; next <= stage; next++) {
      pass(Stage.all().get(next));
    }
  }

  private void pass(Stage stage) {
    try {
      if (isDue(stage)) {
        stage.run(draft());
      }
    } catch (RuntimeException | Error e) {
      end(Rejection.ofFault(stage.id(), e));
    }
    passed = Math.max(passed, stage.number() + 1);
  }

  private boolean isDue(Stage stage) {
    if (outcome != null || stage.number() < passed || !Alignment.hasLinks(wants)) {
      return false;
    }
    return switch (stage.id()) {
      case Stage.SPAN_REPAIR -> wants.contains(Want.SPANS) || draft().isToBeRepaired();
      case Stage.SCORE -> wants.contains(Want.SCORE);
      default -> true;
    };
  }

  /** What comes of it, once it has passed the stages that are left. */
  public Outcome outcome() {
    passThrough(Stage.all().size() - 1);
    try {
      return outcome != null ? outcome : end(new Alignment(draft(), wants, labels));
    } catch (RuntimeException | Error e) {
      return end(Rejection.ofFault("making the result", e));
    }
  }

  private Outcome end(Outcome last) {
    draft = null;
    outcome = last;
    return last;
  }

  private Draft draft() {
    if (draft == null) {
      draft = new Draft(model, pair());
    }
    return draft;
  }
}
