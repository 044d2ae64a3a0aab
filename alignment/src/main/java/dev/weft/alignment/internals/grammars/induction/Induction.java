package dev.weft.alignment.internals.grammars.induction;

import dev.weft.alignment.internals.grammars.Biparser;
import dev.weft.alignment.internals.grammars.Biphrase;
import dev.weft.alignment.internals.grammars.Grammar;
import dev.weft.alignment.internals.grammars.RuleCounts;
import dev.weft.alignment.internals.groundwork.chart.Chart;
import dev.weft.alignment.internals.groundwork.corpus.Corpus;
import dev.weft.alignment.options.InductionOptions;
import dev.weft.alignment.parallel.Workers;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Induces an inversion transduction grammar from sentence pairs alone (Saers and Wu 2013). */
public final class Induction {
  private static final int MAX_ITERATIONS = 30;

  /** Segmenting stops when an iteration saves less than this share of the bits. */
  private static final double MIN_SAVING = 1e-4;

  private static final double MIN_RULE_COUNT = 0.01;

  private final Corpus corpus;

  private final Workers workers;
  private final List<Biphrase> pairs = new ArrayList<>();
  private final Map<InductionOptions.Base, Grammar> bootstrapped =
      new EnumMap<>(InductionOptions.Base.class);
  private final Map<List<Object>, FixedPointCounts> biparsed = new HashMap<>();

  /**
   * Takes the pairs of up to {@link Biparser#MAX_LENGTH} tokens a side, as many as fit in memory.
   */
  public Induction(Corpus corpus, Workers workers) {
    this.corpus = corpus;

    this.workers = workers;
    long pieces = 0;
    // The corpus is in hash order, so its start is a fair sample.
    for (int n = 0; n < corpus.size() && pieces < Segmenter.MAX_PIECES; n++) {
      if (Math.max(corpus.source().length(n), corpus.target().length(n)) <= Biparser.MAX_LENGTH) {
        pairs.add(Biphrase.of(corpus.source().sentence(n), corpus.target().sentence(n)));
        pieces += 4L * corpus.source().length(n) * corpus.target().length(n);
      }
    }
  }

  /** Induces a grammar. The bootstrapped ones are kept, for a comparison of several systems. */
  public Grammar induce(InductionOptions options) {
    if (pairs.isEmpty()) {
      throw new IllegalArgumentException(
          "a grammar is induced from pairs of up to "
              + Biparser.MAX_LENGTH
              + " tokens a side, and there is none");
    }
    workers
        .progress()
        .note("inducing a grammar from %d of %d pairs".formatted(pairs.size(), corpus.size()));
    if (options.base() == InductionOptions.Base.NONE) {
      return segment(Conditioning.NONE, options);
    }
    Grammar converted =
        bootstrapped.computeIfAbsent(
            options.base(),
            base -> new Bootstrap(pairs, workers).run(base == InductionOptions.Base.CATEGORIES));
    FixedPointCounts counts =
        biparsed.computeIfAbsent(
            List.of(options.base(), options.beam()),
            key -> expectedCounts(converted, options.beam()));
    return switch (options.segmenting()) {
      case NONE -> reestimated(converted, counts);
      case MIXED ->
          Grammar.mixture(
              List.of(segment(Conditioning.NONE, options), reestimated(converted, counts)));
      case CONDITIONED ->
          segment(
              new Conditioning(
                  converted, rule -> counts.get(lexicalIndex(rule)), options.minCount()),
              options);
    };
  }

  private Grammar segment(Conditioning given, InductionOptions options) {
    SegmentedGrammar grammar =
        new SegmentedGrammar(
            pairs, corpus.source().lexicon().size() + corpus.target().lexicon().size(), given);
    RuleCounts iterations = new RuleCounts();
    report(0, grammar);
    for (int iteration = 1; iteration <= MAX_ITERATIONS; iteration++) {
      workers.progress().begin("segmenting: iteration " + iteration, 0);
      double saved = Segmenter.iterate(grammar, workers);
      report(iteration, grammar);
      if (options.combineIterations()) {
        iterations.add(grammar.grammar(), 1);
      }
      if (saved < MIN_SAVING * (grammar.modelBits() + grammar.dataBits())) {
        break;
      }
    }
    return options.combineIterations() ? iterations.normalized() : grammar.grammar();
  }

  private void report(int iteration, SegmentedGrammar grammar) {
    workers
        .progress()
        .note(
            String.format(
                Locale.ROOT,
                "iteration %d: model %,.0f bits, data %,.0f bits, %,d lexical rules",
                iteration,
                grammar.modelBits(),
                grammar.dataBits(),
                grammar.entries().size()));
  }

  /**
   * One E step. The counts are those of the starts, the structural rules, then the lexical rules.
   */
  private FixedPointCounts expectedCounts(Grammar grammar, int beam) {
    Biparser parser = new Biparser(grammar, corpus.source().lexicon(), corpus.target().lexicon());
    return FixedPointCounts.sum(
        workers.accumulate(
            "biparsing",
            pairs.size(),
            () -> new FixedPointCounts(lexicalIndex(grammar.lexical().size())),
            (counts, n) -> {
              Biparser.Parse parse = parser.parse(pairs.get(n), beam, false);
              if (parse != null) {
                Chart chart = parse.chart();
                chart.posteriors(
                    parse.goal(),
                    (edge, probability) ->
                        counts.add(
                            chart.rule(edge) == Biparser.START
                                ? chart.category(chart.left(edge))
                                : Grammar.MAX_CATEGORIES + chart.rule(edge),
                            probability));
              }
            }));
  }

  private static int lexicalIndex(int rule) {
    return Grammar.MAX_CATEGORIES + Grammar.STRUCTURAL_RULES + rule;
  }

  private static Grammar reestimated(Grammar grammar, FixedPointCounts expected) {
    RuleCounts counts = new RuleCounts();
    IntStream.range(0, Grammar.MAX_CATEGORIES)
        .forEach(category -> counts.addStart(category, expected.get(category)));
    IntStream.range(0, Grammar.STRUCTURAL_RULES)
        .forEach(rule -> counts.addStructural(rule, expected.get(Grammar.MAX_CATEGORIES + rule)));
    for (int r = 0; r < grammar.lexical().size(); r++) {
      double count = expected.get(lexicalIndex(r));
      counts.addLexical(
          grammar.lexical().get(r).category(),
          grammar.lexical().get(r).phrase(),
          count >= MIN_RULE_COUNT ? count : 0);
    }
    return counts.normalized();
  }
}
