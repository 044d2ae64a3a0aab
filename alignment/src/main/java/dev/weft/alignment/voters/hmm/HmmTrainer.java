package dev.weft.alignment.voters.hmm;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.groundwork.corpus.Corpus;
import dev.weft.alignment.groundwork.corpus.Lexicons;
import dev.weft.alignment.groundwork.corpus.Sentence;
import dev.weft.alignment.groundwork.counts.SparseRows;
import dev.weft.alignment.groundwork.parallel.Workers;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Trains an {@link HmmAligner} by agreement (Liang, Taskar and Klein 2006): a link counts as little
 * more than the product of its two posteriors. Each pair is aligned without its own counts from the
 * pass before.
 *
 * <p>The counts are added to those of an earlier aligner, which stay as they are. Training from
 * nothing starts from a blank one.
 */
public final class HmmTrainer {
  private static final int ENTRY_BUDGET = 24_000_000;

  private static final int MIN_ENTRIES = 4;

  /** A pair keeps no fainter count, in a corpus of any size. */
  private static final float FLOOR = 1e-3f;

  /**
   * How far a count is raised from the product of the two posteriors towards the lesser of them.
   * While they are spread thin, products are so small that frequent words would all seem to come
   * from NULL. So the first pass counts the lesser one itself.
   */
  private static final float LENIENCE = 0.15f;

  /** Jumps have few parameters, so a sample of about this many tokens is enough to count them. */
  private static final int JUMP_SAMPLE_TOKENS = 1_000_000;

  private static final int WARM_UP_TOKENS = 200_000;
  private static final int WARM_UP_PASSES = 2;

  private final String name;
  private final Corpus corpus;
  private final Workers workers;
  private final RareWordContributions rareWords;

  /** The earlier counts, and the words of the corpus without their links. */
  private final List<LexicalTable> base;

  private final JumpPrior forwardPrior;
  private final JumpPrior backwardPrior;

  private final int entriesPerToken;

  private List<LexicalTable> tables = List.of();

  private Jumps forward;
  private Jumps backward;
  private @Nullable Contributions contributions;

  /**
   * The lexicons of the corpus must start with the earlier aligner's words.
   *
   * @param prior counts by word that are added as they are
   */
  public HmmTrainer(
      String name, HmmAligner before, SparseRows prior, Corpus corpus, Workers workers) {
    this.name = name;
    this.corpus = corpus;
    this.workers = workers;
    rareWords = before.rareWords;
    base =
        workers.map(
            before.tables.size(),
            k -> before.tables.get(k).extendedTo(Lexicons.of(corpus), prior).plus(corpus));
    // Real text needs under one for each token. The bound is for text that nothing can be made of.
    entriesPerToken =
        (int) Math.max(MIN_ENTRIES, Math.min(64, ENTRY_BUDGET / Math.max(1, corpus.tokens())));

    long mostTokens = Math.min(before.tokens(), JUMP_SAMPLE_TOKENS) / 2;
    JumpPrior.Classes sources =
        new JumpPrior.Classes(before.forward.given, corpus.source(), mostTokens);
    JumpPrior.Classes targets =
        new JumpPrior.Classes(before.forward.emitted, corpus.target(), mostTokens);
    forwardPrior = JumpPrior.of(before.forward, sources, targets);
    backwardPrior = JumpPrior.of(before.backward, targets, sources);
    forward = forwardPrior.jumps();
    backward = backwardPrior.jumps();
  }

  /** Starts from which words occur together. */
  public HmmTrainer startFromText() {
    workers.progress().begin(name + ": counting", 0);
    tables =
        base.stream()
            .map(table -> table.plusCooccurrence(corpus, entriesPerToken, workers))
            .toList();
    return this;
  }

  /** Runs one pass of IBM model 1. */
  public HmmTrainer trainWithoutJumps() {
    pass(name + ": lexical pass", false);
    return this;
  }

  /** Starts from where the training of another aligner on the same corpus ended. */
  public HmmTrainer startFrom(Contributions other) {
    contributions = other;
    estimateTables();
    return this;
  }

  /** The corpus is in hash order, so its first pairs are a fair sample. */
  private int pairsWith(int tokens) {
    return (int)
        Math.min(corpus.size(), 1 + (long) corpus.size() * tokens / Math.max(1, corpus.tokens()));
  }

  /**
   * Learns the jumps from a small sample, and leaves the tables as they are. Jumps take several
   * passes to settle, and this spares a large corpus those passes.
   */
  public HmmTrainer warmUpJumps() {
    for (int pass = 1; pass <= WARM_UP_PASSES; pass++) {
      estimateJumps(
          workers.accumulate(
              name + ": jumps " + pass + "/" + WARM_UP_PASSES,
              pairsWith(WARM_UP_TOKENS),
              () -> new Expectation(true),
              Expectation::align));
    }
    return this;
  }

  private void estimateJumps(Collection<Expectation> threads) {
    forward =
        threads.stream()
            .map(thread -> thread.forwardCounts)
            .reduce(new JumpCounts(forwardPrior), JumpCounts::merge)
            .estimate();
    backward =
        threads.stream()
            .map(thread -> thread.backwardCounts)
            .reduce(new JumpCounts(backwardPrior), JumpCounts::merge)
            .estimate();
  }

  /** Runs passes of the HMM. */
  public HmmTrainer train(int passes) {
    for (int pass = 1; pass <= passes; pass++) {
      pass(name + ": HMM pass " + pass + "/" + passes, true);
    }
    return this;
  }

  /** The link counts of the last pass. */
  public Contributions contributions() {
    return requireNonNull(contributions, "no pass has run");
  }

  public HmmAligner aligner() {
    return new HmmAligner(tables, forward, backward, rareWords.plus(corpus, contributions()));
  }

  private void pass(String step, boolean withJumps) {
    Queue<Expectation> threads = new ConcurrentLinkedQueue<>();
    Supplier<Expectation> scratch =
        () -> {
          Expectation expectation = new Expectation(withJumps);
          threads.add(expectation);
          return expectation;
        };
    contributions =
        new Contributions(workers.mapBlocks(step, corpus.size(), scratch, Expectation::run));
    if (withJumps) {
      estimateJumps(threads);
    }
    estimateTables();
  }

  private void estimateTables() {
    tables = List.of(); // Frees the old tables before the new ones are built.
    SparseRows byWord = contributions().byWord(corpus, workers);
    tables = workers.map(base.size(), k -> base.get(k).plusLinks(byWord));
  }

  /** One thread's share of an E step. */
  private final class Expectation {
    private final HmmAligner.Scratch scratch = new HmmAligner.Scratch();
    private final JumpCounts forwardCounts = new JumpCounts(forwardPrior);
    private final JumpCounts backwardCounts = new JumpCounts(backwardPrior);
    private final IntArrayList entries = new IntArrayList();
    private final int countedPairs = pairsWith(JUMP_SAMPLE_TOKENS);

    private final boolean withJumps;

    Expectation(boolean withJumps) {
      this.withJumps = withJumps;
    }

    Contributions.Block run(int start, int end) {
      int[] starts = new int[end - start + 1];
      entries.clear();
      for (int pair = start; pair < end; pair++) {
        align(pair);
        int rows = corpus.source().length(pair);
        int columns = corpus.target().length(pair);
        for (float least = FLOOR;
            collect(rows, columns, least) > entriesPerToken * (rows + columns);
            least *= 2) {
          entries.size(starts[pair - start]);
        }
        starts[pair - start + 1] = entries.size();
      }
      return new Contributions.Block(starts, entries.toIntArray());
    }

    private void align(int pair) {
      Sentence source = corpus.source().sentence(pair);
      Sentence target = corpus.target().sentence(pair);
      Contribution own =
          contributions == null
              ? Contribution.uniform(source.length(), target.length())
              : contributions.of(pair);
      Emissions emissions = scratch.emissions;
      emissions.compute(tables, source, target, own);

      if (withJumps) {
        boolean counted = pair < countedPairs;
        scratch.forward.run(
            emissions.forward, source, target, forward, counted ? forwardCounts : null);
        scratch.backward.run(
            emissions.backward, target, source, backward, counted ? backwardCounts : null);
      } else {
        scratch.forward.runWithoutJumps(emissions.forward, source.length(), target.length());
        scratch.backward.runWithoutJumps(emissions.backward, target.length(), source.length());
      }
    }

    private int collect(int rows, int columns, float least) {
      int before = entries.size();
      float lenience = contributions == null ? 1 : LENIENCE;
      float[] forwards = scratch.forward.posteriors;
      float[] backwards = scratch.backward.posteriors;
      for (int i = 0; i < rows; i++) {
        for (int j = 0; j < columns; j++) {
          float one = forwards[j * rows + i];
          float other = backwards[i * columns + j];
          float count = one * other + lenience * ((one < other ? one : other) - one * other);
          if (count >= least) {

            entries.add(Contribution.entry(i, j, count));
          }
        }
      }
      return entries.size() - before;
    }
  }
}
