package dev.weft.alignment.internals.grammars.induction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.weft.alignment.Toy;
import dev.weft.alignment.internals.grammars.Biparser;
import dev.weft.alignment.internals.grammars.Biphrase;
import dev.weft.alignment.internals.grammars.Grammar;
import dev.weft.alignment.internals.grammars.KneserNey;
import dev.weft.alignment.internals.grammars.RuleCounts;
import dev.weft.alignment.internals.groundwork.corpus.Corpus;
import dev.weft.alignment.options.InductionOptions;
import dev.weft.alignment.parallel.Progress;
import dev.weft.alignment.parallel.Workers;
import dev.weft.alignment.pipeline.GoldPair;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.alignment.text.WordLattice;
import dev.weft.alignment.translation.TranslationScore;
import dev.weft.alignment.translation.Translator;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InductionTest {
  private static final List<GoldPair> PAIRS = Toy.pairs(500, 1);
  private static final Corpus CORPUS =
      Toy.corpus(
          PAIRS.stream()
              .map(gold -> gold.pair().source() + " ||| " + gold.pair().target())
              .toArray(String[]::new));
  private static final List<Biphrase> PHRASES =
      IntStream.range(0, CORPUS.size())
          .mapToObj(n -> Biphrase.of(CORPUS.source().sentence(n), CORPUS.target().sentence(n)))
          .toList();

  @Test
  void theSavingsThatSegmentingExpectsAreTheChangeInDescriptionLength() {
    SegmentedGrammar grammar = new SegmentedGrammar(PHRASES, 100, Conditioning.NONE);
    // Each pair is one rule, and one of 500 equally likely ones.
    assertThat(grammar.modelBits())
        .isCloseTo(
            PHRASES.stream().mapToInt(pair -> 2 + pair.length()).sum()
                * Math.log(103)
                / Math.log(2),
            within(1e-3));
    assertThat(grammar.dataBits())
        .isCloseTo(PHRASES.size() * Math.log(PHRASES.size()) / Math.log(2), within(1e-3));

    double before = grammar.modelBits() + grammar.dataBits();
    double saved = Segmenter.iterate(grammar, Workers.SERIAL);

    assertThat(saved)
        .isPositive()
        .isCloseTo(before - grammar.modelBits() - grammar.dataBits(), withinPercentage(2));
  }

  @Test
  void theTwoPiecesOfAnInvertedCutCross() {
    Biaffixes pieces = new Biaffixes(new Biphrase(new int[] {1, 2}, new int[] {3, 4}));
    assertThat(
            IntStream.range(0, Biaffixes.count(new Biphrase(new int[2], new int[2])))
                .mapToObj(pieces::phrase)
                .map(piece -> Arrays.toString(piece.source()) + Arrays.toString(piece.target())))
        .containsExactly("[1][3]", "[2][4]", "[1][4]", "[2][3]");
  }

  @Test
  void theBiparserSumsEachDerivationOnce() {
    Corpus corpus = Toy.corpus("a a a ||| x x x");
    RuleCounts counts = new RuleCounts();
    counts.addStart(0, 1);
    counts.addStructural(Grammar.structuralRule(0, false, 0, 0), 3);
    counts.addStructural(Grammar.structuralRule(0, true, 0, 0), 2);
    counts.addLexical(0, new Biphrase(new int[1], new int[1]), 5);

    Biparser.Parse parse =
        new Biparser(counts.normalized(), corpus.source().lexicon(), corpus.target().lexicon())
            .parse(new Biphrase(new int[3], new int[3]), 100, false);

    // Two bracketings, two joins that are each straight or inverted, and three leaves.
    assertThat(parse.chart().inside(parse.goal()))
        .isCloseTo(2 * Math.pow(0.3 + 0.2, 2) * Math.pow(0.5, 3), within(1e-7));
  }

  @ParameterizedTest
  @CsvSource({
    "NONE, CONDITIONED, 1",
    "CHUNKED, CONDITIONED, 1",
    "CHUNKED, MIXED, 2",
    "CATEGORIES, NONE, 8",
    "CATEGORIES, CONDITIONED, 8"
  })
  void inducesAGrammarThatTranslatesPairsItNeverSaw(
      InductionOptions.Base base, InductionOptions.Segmenting segmenting, int mostCategories) {
    Grammar grammar =
        new Induction(CORPUS, new Workers(2, Progress.SILENT))
            .induce(new InductionOptions(base, segmenting, true, 25, 0.5));
    Translator translator =
        new Translator(
            grammar,
            CORPUS.source().lexicon(),
            CORPUS.target().lexicon(),
            KneserNey.train(CORPUS.target()),
            new Translator.Settings(0.3, 1, 30));
    List<Pair> unseen = Toy.pairs(50, 2).stream().map(GoldPair::pair).toList();

    TranslationScore score =
        TranslationScore.of(
            unseen.stream()
                .map(
                    pair ->
                        String.join(
                            " ",
                            translator.translate(
                                WordLattice.of(List.of(pair.source().split(" "))))))
                .toList(),
            unseen.stream().map(pair -> List.of(pair.target())).toList());

    assertThat(grammar.categories())
        .isBetween(mostCategories == 8 ? 3L : 1L, (long) mostCategories);
    assertThat(score.bleu()).isGreaterThan(0.15);
  }

  @Test
  void aModelWithAGrammarIsTheSameOnAnyThreadsAndAfterSaving() throws IOException {
    TrainingOptions options = TrainingOptions.of(Toy.LANGUAGES).voters(Set.of("grammar"));
    var bytes = Toy.bytes(Toy.train(options, PAIRS.subList(0, 300), 1));
    assertThat(Toy.bytes(Toy.train(options, PAIRS.subList(0, 300), 3))).isEqualTo(bytes);
    assertThat(Toy.bytes(Toy.read(bytes))).isEqualTo(bytes);
  }
}
