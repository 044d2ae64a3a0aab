package dev.weft.alignment.internals.phrases;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.alignment.Toy;
import dev.weft.alignment.internals.groundwork.corpus.Corpus;
import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.grids.Grid;
import dev.weft.alignment.internals.groundwork.settings.Settings;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.parallel.Workers;
import dev.weft.alignment.spans.SpanPair;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SpanRepairTest {
  /** The example of Zhu, Xiao and Zhang (2012), counted from 0. */
  @Test
  void deletesTheSpuriousLinkAndAddsTheOneToOneSpan() {
    SpanAlignment spans =
        new SpanAlignment(
            List.of(new SpanPair(0, 1, 0, 2), new SpanPair(3, 4, 2, 3), new SpanPair(1, 3, 3, 5)),
            4,
            5);
    assertThat(
            spans.repair(
                Links.parse("0-1 1-4 2-3 3-0"),
                SpanWeights.forProbabilities(Settings.FOR_NEW_MODELS)))
        .hasToString("0-1 1-4 2-3 3-2");
  }

  @Test
  void leavesOnlyLinksWithBothEndsOutsideAllSpansAlone() {
    assertThat(
            new SpanAlignment(List.of(new SpanPair(0, 1, 0, 1)), 3, 3)
                .repair(
                    Links.parse("0-1 1-2 2-1"), SpanWeights.forYesOrNo(Settings.FOR_NEW_MODELS)))
        .hasToString("0-0 1-2 2-1");
  }

  @Test
  void extractsThePhrasePairsThatBruteForceFinds() {
    Random random = new Random(5);
    for (int round = 0; round < 300; round++) {
      Links.Builder builder = new Links.Builder();
      IntStream.range(0, 6).forEach(n -> builder.add(random.nextInt(6), random.nextInt(6)));
      Links links = builder.build();
      List<SpanPair> found = new ArrayList<>();
      PhraseExtraction.tight(links, 6, 6, 3, found::add);
      assertThat(found).containsExactlyInAnyOrderElementsOf(bruteForce(links));
    }
  }

  private static List<SpanPair> bruteForce(Links links) {
    List<SpanPair> spans = new ArrayList<>();
    for (int code = 0; code < 18 * 18; code++) {
      SpanPair s =
          new SpanPair(
              code % 6, code % 6 + 1 + code / 6 % 3, code / 18 % 6, code / 18 % 6 + 1 + code / 108);
      Links bySource = links.filter((i, j) -> i >= s.sourceStart() && i < s.sourceEnd());
      Links byTarget = links.filter((i, j) -> j >= s.targetStart() && j < s.targetEnd());
      Stream<Links.Test> edges =
          Stream.of(
              (i, j) -> i == s.sourceStart(),
              (i, j) -> i == s.sourceEnd() - 1,
              (i, j) -> j == s.targetStart(),
              (i, j) -> j == s.targetEnd() - 1);
      if (bySource.equals(byTarget) && edges.allMatch(edge -> bySource.filter(edge).size() > 0)) {
        spans.add(s);
      }
    }
    return spans;
  }

  @Test
  void decodesWithPhrasesOfOtherPairsAndSkipsTheRest() {
    Corpus corpus =
        Toy.corpus(
            "a p ||| x k",
            "a q ||| x l",
            "a r ||| x m",
            "b s ||| y n",
            "b t ||| y o",
            "b u ||| y j");
    PhraseTable table =
        PhraseTable.EMPTY.plus(
            corpus, Collections.nCopies(6, Links.parse("0-0 1-1")), Workers.SERIAL);
    Sentence source = Toy.sentence(corpus.source(), "a p b");
    Sentence target = Toy.sentence(corpus.target(), "y k x");

    SpanAlignment spans =
        ForcedDecoder.decode(
            table,
            source,
            target,
            Grid.of(Links.parse("0-2 1-1 2-0"), 3, 3),
            SpanWeights.forYesOrNo(Settings.FOR_NEW_MODELS));

    // p and k occur together once, which is no evidence.
    assertThat(spans.spans()).containsExactly(new SpanPair(2, 3, 0, 1), new SpanPair(0, 1, 2, 3));
  }
}
