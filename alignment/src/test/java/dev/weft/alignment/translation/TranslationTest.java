package dev.weft.alignment.translation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weft.alignment.Toy;
import dev.weft.alignment.internals.grammars.Biphrase;
import dev.weft.alignment.internals.grammars.Grammar;
import dev.weft.alignment.internals.grammars.KneserNey;
import dev.weft.alignment.internals.grammars.LanguageModel;
import dev.weft.alignment.internals.grammars.RuleCounts;
import dev.weft.alignment.internals.groundwork.corpus.Corpus;
import dev.weft.alignment.text.WordLattice;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TranslationTest {
  private static final Corpus CORPUS =
      Toy.corpus("a b ||| y x", "b ||| y", "c ||| z y x", "a ||| x");
  private static final LanguageModel MODEL = KneserNey.train(CORPUS.target());

  private static Translator translator() {
    RuleCounts rules = new RuleCounts();
    rules.addStart(0, 1);
    rules.addStructural(Grammar.structuralRule(0, false, 0, 0), 1);
    rules.addStructural(Grammar.structuralRule(0, true, 0, 0), 1);
    Map.of("a", "x", "b", "y")
        .forEach(
            (source, target) ->
                rules.addLexical(
                    0,
                    Biphrase.of(
                        Toy.sentence(CORPUS.source(), source),
                        Toy.sentence(CORPUS.target(), target)),
                    1));
    return new Translator(
        rules.normalized(),
        CORPUS.source().lexicon(),
        CORPUS.target().lexicon(),
        MODEL,
        new Translator.Settings(1, 0, 10));
  }

  @Test
  void everyDistributionOfTheLanguageModelSumsToOne() {
    int[] words = Stream.of("x", "y", "z", "</s>", "<unk>").mapToInt(MODEL::id).toArray();
    for (int first : new int[] {LanguageModel.NO_WORD, MODEL.start, MODEL.id("z"), MODEL.unknown}) {
      for (int second :
          new int[] {LanguageModel.NO_WORD, MODEL.start, MODEL.id("y"), MODEL.unknown}) {
        assertThat(
                Arrays.stream(words)
                    .mapToDouble(word -> Math.exp(MODEL.score(first, second, word)))
                    .sum())
            .isCloseTo(1, within(1e-5));
      }
    }
  }

  @Test
  void theLanguageModelChoosesTheOrderAndUnknownWordsPassThrough() {
    assertThat(translator().translate(WordLattice.of(List.of("A", "b")))).containsExactly("y", "x");
    assertThat(translator().translate(WordLattice.of(List.of("Oslo")))).containsExactly("Oslo");
  }

  @Test
  void takesTheLatticePathThatSkipsAWordWithoutARule() {
    assertThat(
            translator()
                .translate(
                    WordLattice.withOptionalWords(
                        List.of("the", "a", "the", "b", "the"),
                        word -> word.equals("the") ? 0.5 : 0)))
        .containsExactly("y", "x");
  }

  @Test
  void bleuClipsCountsAndUsesTheNearestReferenceLength() {
    TranslationScore score =
        TranslationScore.of(
            List.of("a b c d A"), List.of(List.of("a b c d e f", "x a x x x x x x x")));
    assertThat(score.bleu())
        .isCloseTo(
            Math.exp(1 - 6 / 5.0) * Math.pow(4 / 5.0 * 3 / 4 * 2 / 3 * 1 / 2, 0.25), within(1e-9));
  }

  @Test
  void nistWeighsAMatchByItsInformation() {
    // Unigrams: a has 1 bit and b 2, over two words. The bigram: b follows one a in two, 1 bit.
    double brevity = Math.exp(Math.log(0.5) * Math.pow(Math.log(0.5) / Math.log(1.5), 2));
    assertThat(TranslationScore.of(List.of("a b"), List.of(List.of("a b a c"))).nist())
        .isCloseTo((3 / 2.0 + 1) * brevity, within(1e-9));
  }
}
