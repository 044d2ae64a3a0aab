package dev.weft.alignment.pipeline;

import dev.weft.alignment.internals.hmm.HmmAligner;
import dev.weft.alignment.internals.stages.Stage;
import dev.weft.alignment.internals.voters.polling.Hold;
import dev.weft.alignment.parallel.Progress;
import dev.weft.alignment.parallel.Workers;
import dev.weft.alignment.transfer.Labels;
import java.util.Collection;
import java.util.List;
import java.util.Set;

/**
 * The door to the engine: pairs go in, and one {@link Outcome} comes out for each. It depends on
 * the pair and the model alone, and no pair can spoil another's. Immutable and thread-safe.
 *
 * <pre>{@code
 * try (Aligner aligner = Aligner.of(model).wanting(LINKS, SCORE).threads(4).open()) {
 *   for (Outcome outcome : aligner.align(pairs)) {
 *     outcome.ifAlignedOrElse(out::write, out::reject);
 *   }
 * }
 * }</pre>
 */
public final class Aligner implements AutoCloseable {
  /** The highest that a limit on the tokens of a side can be. */
  public static final int MAX_TOKENS = HmmAligner.MAX_LENGTH;

  final Model model;
  final Set<Want> wants;
  final int maxTokens;
  private final int threads;
  private final Hold hold;

  private Aligner(Model model, Set<Want> wants, int maxTokens, int threads, Hold hold) {
    this.model = model;
    this.wants = wants;
    this.maxTokens = maxTokens;
    this.threads = threads;
    this.hold = hold;
  }

  /** One that gives what is {@link Want#USUAL}, on the calling thread. */
  public static Aligner of(Model model) {
    return new Aligner(model, Want.USUAL, TrainingOptions.DEFAULT_MAX_TOKENS, 1, Hold.NONE);
  }

  /** One that gives only these. */
  public Aligner wanting(Want... wanted) {
    return wanting(List.of(wanted));
  }

  /** One that gives only these. */
  public Aligner wanting(Collection<Want> wanted) {
    return new Aligner(model, Set.copyOf(wanted), maxTokens, threads, hold);
  }

  /** One that rejects a pair with a longer side. The default is 1,000. */
  public Aligner maxTokens(int limit) {
    return new Aligner(model, wants, PairChecks.requireLimit(limit), threads, hold);
  }

  /** One that spreads each call of {@link #align(List)} over so many threads. */
  public Aligner threads(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("an aligner needs at least one thread");
    }
    return new Aligner(model, wants, maxTokens, count, hold);
  }

  /**
   * One that keeps what the model's voters hold, such as native memory, until it is closed. An
   * aligner that is not open works too, but such a voter is then opened for each batch.
   */
  public Aligner open() {
    return new Aligner(
        model,
        wants,
        maxTokens,
        threads,
        Alignment.hasLinks(wants) ? model.parts().hold() : Hold.NONE);
  }

  /** The outcomes of some pairs, in their order. */
  public List<Outcome> align(List<Pair> pairs) {
    List<List<Pending>> groups =
        Pending.inGroups(pairs.stream().map(this::admit).toList(), Long.MAX_VALUE);
    return new Workers(threads, Progress.SILENT)
        .map(groups.size(), n -> Pending.finish(groups.get(n))).stream()
            .flatMap(List::stream)
            .toList();
  }

  /** The outcome of one pair. */
  public Outcome align(Pair pair) {
    return admit(pair).outcome();
  }

  private Pending admit(Pair pair) {
    return admit(pair, Labels.NONE);
  }

  /**
   * Splits and checks a pair and the labels of its source. The caller says when the work is done.
   */
  public Pending admit(Pair pair, Labels labels) {
    return new Pending(this, pair, labels);
  }

  /**
   * The names of the stages that a pair passes, in order: one for each voter, and then the rest.
   */
  public static List<String> stages() {
    return Stage.all().stream().map(Stage::id).toList();
  }

  /** Lets go of what {@link #open} took. */
  @Override
  public void close() {
    hold.close();
  }
}
