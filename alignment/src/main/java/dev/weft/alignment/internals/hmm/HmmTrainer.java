package dev.weft.alignment.internals.hmm;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.internals.groundwork.corpus.Corpus;
import dev.weft.alignment.internals.groundwork.corpus.Lexicons;
import dev.weft.alignment.internals.groundwork.counts.SparseRows;
import dev.weft.alignment.internals.groundwork.settings.Settings;
import dev.weft.alignment.internals.groundwork.vectors.Vectors;
import dev.weft.alignment.parallel.Workers;
import java.util.Collection;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Trains an {@link HmmAligner} by agreement (Liang, Taskar and Klein 2006): a link counts as little
 * more than the product of its two posteriors. Each pair is aligned without its own counts from the
 * pass before.
 *
 * <pre>
 * product     = forward(i, j) · backward(i, j)
 * count(i, j) = product + LENIENCE · (min(forward(i, j), backward(i, j)) - product)
 * </pre>
 *
 * <p>The counts are added to those of an earlier aligner, which stay as they are. Training from
 * nothing starts from a blank one.
 */
public final class HmmTrainer {
  private static final int ENTRY_BUDGET = 24_000_000;

  private static final int MIN_ENTRIES = 4;

  /** Jumps have few parameters, so a sample of about this many tokens is enough to count them. */
  private static final int JUMP_SAMPLE_TOKENS = 1_000_000;

  /** The most tokens that are aligned between two updates of the tables. */
  private static final int MAX_STEP_TOKENS = 4_000_000;

  private final String name;
  private final Corpus corpus;
  private final Settings settings;
  private final Workers workers;
  private final RareWordContributions rareWords;

  /** The earlier counts, for the words of the corpus too. */
  private final List<LexicalTable> earlier;

  private final JumpPrior forwardPrior;
  private final JumpPrior backwardPrior;

  private final int entriesPerToken;

  /** The first pairs of the corpus, or all: those that the tables count. */
  private Corpus counted;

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
    Vectors.expect(corpus.tokens() * corpus.tokens() / Math.max(1, 4L * corpus.size()));
    rareWords = before.rareWords;
    settings = before.settings();
    counted = corpus;
    earlier =
        workers.map(
            before.tables.size(), k -> before.tables.get(k).extendedTo(Lexicons.of(corpus), prior));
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

  /**
   * Leaves all but about so many tokens for {@link #addTheRest}. The corpus is in hash order, so
   * its first pairs are a fair sample.
   */
  public HmmTrainer beginWith(long tokens) {
    counted = corpus.slice(0, wholeBlocks(tokens, corpus.size()));
    return this;
  }

  private int wholeBlocks(long tokens, int most) {
    return Math.min(most, (corpus.pairsWith(tokens) / Workers.BLOCK + 1) * Workers.BLOCK);
  }

  /** Starts from which words occur together. */
  public HmmTrainer startFromText() {
    workers.progress().begin(name + ": counting", 0);
    tables =
        earlier.stream()
            .map(table -> table.plus(counted).plusCooccurrence(counted, entriesPerToken, workers))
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

  /**
   * Aligns the other pairs once, in steps that double, and adds each step's counts before the next
   * (Liang and Klein 2009). Most pairs then meet tables that have settled, so one pass does the
   * work of several.
   */
  public HmmTrainer addTheRest() {
    int first = counted.size();
    workers.progress().begin(name + ": further pairs", corpus.size() - first);
    for (long tokens = counted.tokens(); first < corpus.size(); ) {
      int pairs = wholeBlocks(Math.min(tokens, MAX_STEP_TOKENS), corpus.size());
      boolean isLast = corpus.size() - first < pairs * 3 / 2;
      Corpus step = corpus.slice(first, isLast ? corpus.size() : first + pairs);
      // Only the last jumps are kept, so a smaller sample does before them.
      Contributions more =
          expect(
              step,
              pair -> Contribution.UNSEEN,
              isLast ? JUMP_SAMPLE_TOKENS : JUMP_SAMPLE_TOKENS / 4);
      tables = plus(tables, step, more);
      contributions = contributions().plus(more);
      first += step.size();
      tokens += step.tokens();
    }
    counted = corpus;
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
    return new HmmAligner(
        tables, forward, backward, rareWords.plus(corpus, contributions()), settings);
  }

  private void pass(String step, boolean withJumps) {
    workers.progress().begin(step, counted.size());
    contributions =
        expect(
            counted,
            contributions != null
                ? contributions::of
                : pair ->
                    Contribution.uniform(
                        counted.source().length(pair), counted.target().length(pair)),
            withJumps ? JUMP_SAMPLE_TOKENS : 0);
    estimateTables();
  }

  /** An E step. It estimates the jumps from so many tokens, or for none does without jumps. */
  private Contributions expect(Corpus text, IntFunction<Contribution> own, int jumpTokens) {
    boolean withJumps = jumpTokens > 0;
    Expectation.Pass pass =
        new Expectation.Pass(
            text,
            own,
            tables,
            withJumps ? forward : null,
            withJumps ? backward : null,
            text.pairsWith(jumpTokens),
            entriesPerToken,
            settings);
    Queue<Expectation> threads = new ConcurrentLinkedQueue<>();
    Supplier<Expectation> scratch =
        () -> {
          Expectation expectation = new Expectation(pass, forwardPrior, backwardPrior);
          threads.add(expectation);
          return expectation;
        };
    Contributions found =
        new Contributions(workers.mapBlocks(text.size(), scratch, Expectation::run));
    if (withJumps) {
      estimateJumps(threads);
    }
    return found;
  }

  private void estimateTables() {
    tables = List.of(); // Frees the old tables before the new ones are built.
    tables = plus(earlier, counted, contributions());
  }

  private List<LexicalTable> plus(List<LexicalTable> before, Corpus text, Contributions counts) {
    SparseRows byWord = counts.byWord(text, workers);
    return workers.map(
        before.size(),
        k -> before.get(k).plus(text).plusLinks(byWord, workers.within(before.size())));
  }
}
