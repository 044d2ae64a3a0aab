package dev.weft.alignment.internals.groundwork.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.alignment.Toy;
import dev.weft.alignment.internals.groundwork.corpus.Corpus;
import dev.weft.alignment.internals.groundwork.grids.Grid;
import dev.weft.alignment.internals.groundwork.settings.Settings;
import dev.weft.alignment.internals.phrases.ForcedDecoder;
import dev.weft.alignment.internals.phrases.PhraseTable;
import dev.weft.alignment.internals.phrases.SpanAlignment;
import dev.weft.alignment.internals.phrases.SpanWeights;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.pairs.Ghkm;
import dev.weft.alignment.pairs.Tree;
import dev.weft.alignment.parallel.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SyntaxTest {
  private static final List<String> WORDS = List.of("I", "have", "read", "the", "book", ".");
  private static final Tree TREE =
      Tree.parse(
          "( (S (NP-SBJ (PRP I)) (VP (VBP have) (VP (VBN read) (NP (DT the) (NN book)) (NP (-NONE- *)))) (. .)))");

  @Test
  void movesEachVerbBehindTheRestOfItsPhrase() {
    assertThat(Arrays.stream(VerbFinalOrder.of(TREE)).mapToObj(WORDS::get))
        .containsExactly("I", "the", "book", "read", "have", ".");
  }

  @Test
  void theTaggerGivesTheSameOrderWithoutATree() {
    Corpus corpus = Toy.corpus(String.join(" ", WORDS) + " ||| x");
    assertThat(VerbFinalOrder.ofTags(EnglishTagger.tag(corpus.source().sentence(0))))
        .isEqualTo(VerbFinalOrder.of(TREE));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "word", "(S (NN a)", "(S (NN a)) b", "(NN a b)"})
  void refusesMalformedBrackets(String text) {
    assertThatThrownBy(() -> Tree.parse(text))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("tree");
  }

  @Test
  void refusesDeepNesting() {
    assertThatThrownBy(() -> Tree.parse("(X ".repeat(100_000)))
        .hasMessageContaining("nested deeper");
  }

  @Test
  void extractsMinimalRulesAndAttachesUnlinkedWordsHigh() {
    Tree tree = Tree.parse("(VP (VB read) (NP (DT the) (NN book)))");
    assertThat(
            Ghkm.minimalRules(
                tree,
                List.of("read", "the", "book"),
                List.of("hon", "o", "yomu"),
                Links.parse("0-2 2-0")))
        .containsExactly(
            "VP(x0:VB x1:NP) -> x1 \"o\" x0",
            "VB(\"read\") -> \"yomu\"",
            "NP(DT(\"the\") x0:NN) -> x0",
            "NN(\"book\") -> \"hon\"");
  }

  @Test
  void repairFreesARuleThatASpuriousLinkBlocks() {
    Tree tree = Tree.parse("(S (NP (DT the) (NNS prices)) (VP (VBP have) (VBN fallen)))");
    List<String> english = List.of("the", "prices", "have", "fallen");
    List<String> chinese = List.of("价格", "下降", "了");
    Links spurious = Links.parse("0-2 1-0 3-1");
    Corpus corpus =
        Toy.corpus(
            "prices have fallen ||| 价格 下降 了",
            "sales have fallen ||| 销量 下降 了",
            "prices have risen ||| 价格 上升 了",
            "the prices have fallen ||| 价格 下降 了");
    List<Links> links =
        IntStream.range(0, 4)
            .mapToObj(n -> corpus.source().length(n) == 4 ? spurious : Links.parse("0-0 1-2 2-1"))
            .toList();
    SpanAlignment spans =
        ForcedDecoder.decode(
            PhraseTable.EMPTY.plus(corpus, links, Workers.SERIAL),
            Toy.sentence(corpus.source(), "the prices have fallen"),
            Toy.sentence(corpus.target(), "价格 下降 了"),
            Grid.of(spurious, 4, 3),
            SpanWeights.forYesOrNo(Settings.FOR_NEW_MODELS));

    String rule = "NP(DT(\"the\") x0:NNS) -> x0";
    assertThat(Ghkm.minimalRules(tree, english, chinese, spurious)).doesNotContain(rule);
    assertThat(
            Ghkm.minimalRules(
                tree,
                english,
                chinese,
                spans.repair(spurious, SpanWeights.forYesOrNo(Settings.FOR_NEW_MODELS))))
        .contains(rule);
  }
}
