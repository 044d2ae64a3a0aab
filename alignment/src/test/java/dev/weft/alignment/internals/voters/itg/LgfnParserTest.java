package dev.weft.alignment.internals.voters.itg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weft.alignment.internals.groundwork.grids.Grid;
import dev.weft.alignment.links.Links;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LgfnParserTest {
  private static final LgfnParser.Search EXHAUSTIVE =
      new LgfnParser.Search(Integer.MAX_VALUE, Double.POSITIVE_INFINITY, Long.MAX_VALUE);

  private static Forest everything(int sources, int targets, int maxWords, Random random) {
    List<Block> blocks = Block.all(sources, targets, maxWords, (i, j) -> true, (i, j) -> true);
    return new LgfnParser(
            sources,
            targets,
            blocks,
            random.doubles(blocks.size(), -2, 2).toArray(),
            -0.3,
            EXHAUSTIVE)
        .parse();
  }

  /** Every one-to-one alignment, as the target of each source word or -1. */
  private static List<List<Integer>> alignments(int sources, int targets) {
    if (sources == 0) {
      return List.of(List.of());
    }
    return alignments(sources - 1, targets).stream()
        .flatMap(
            start ->
                IntStream.range(-1, targets)
                    .filter(j -> j < 0 || !start.contains(j))
                    .mapToObj(j -> Stream.concat(start.stream(), Stream.of(j)).toList()))
        .toList();
  }

  private static Links links(List<Integer> alignment) {
    Links.Builder links = new Links.Builder();
    IntStream.range(0, alignment.size())
        .filter(i -> alignment.get(i) >= 0)
        .forEach(i -> links.add(i, alignment.get(i)));
    return links.build();
  }

  /** The ITG permutations are those that avoid the patterns 2413 and 3142 (Wu 1997). */
  private static boolean isItg(List<Integer> alignment) {
    int[] p = alignment.stream().filter(j -> j >= 0).mapToInt(j -> j).toArray();
    for (int subset = 0; subset < 1 << p.length; subset++) {
      int[] four = BitSet.valueOf(new long[] {subset}).stream().map(at -> p[at]).toArray();
      if (four.length == 4
          && ((four[2] < four[0] && four[0] < four[3] && four[3] < four[1])
              || (four[1] < four[3] && four[3] < four[0] && four[0] < four[2]))) {
        return false;
      }
    }
    return true;
  }

  @Test
  void hasOneDerivationForEachItgAlignmentAndNoneForTheOthers() {
    int upToFour = 0;
    int derivedUpToFour = 0;
    for (int sources = 1; sources <= 5; sources++) {
      for (int targets = 1; targets <= 5; targets++) {
        List<List<Integer>> all = alignments(sources, targets);
        List<String> derived =
            everything(sources, targets, 1, new Random(1)).best(10_000).stream()
                .map(one -> one.links().toString())
                .sorted()
                .toList();
        assertThat(derived)
            .isEqualTo(
                all.stream()
                    .filter(LgfnParserTest::isItg)
                    .map(one -> links(one).toString())
                    .sorted()
                    .toList());
        upToFour += Math.max(sources, targets) <= 4 ? all.size() : 0;
        derivedUpToFour += Math.max(sources, targets) <= 4 ? derived.size() : 0;
      }
    }
    assertThat(List.of(upToFour, derivedUpToFour)).containsExactly(490, 488);
  }

  @Test
  void countsTheDerivationsOfOneAlignment() {
    assertThat(ItgAligner.derivations(Links.parse("0-3 2-1 4-4"), 6, 6)).isEqualTo(1);
    assertThat(ItgAligner.derivations(Links.parse("0-1 1-3 2-0 3-2"), 4, 4)).isZero();
  }

  @Test
  void theKBestListIsSortedAndAgreesWithInsideOutside() {
    Forest forest = everything(4, 4, Block.MAX_WORDS, new Random(2));
    List<Forest.Ranked> all = forest.best(100_000);

    assertThat(all.stream().map(Forest.Ranked::links).distinct().count()).isEqualTo(all.size());
    assertThat(all)
        .extracting(Forest.Ranked::links)
        .contains(Links.parse("0-1 0-2 0-3 1-0 2-0 3-0"))
        .doesNotContain(Links.parse("0-0 0-1 0-2 0-3"));
    assertThat(all)
        .extracting(Forest.Ranked::probability)
        .isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(all.stream().mapToDouble(Forest.Ranked::probability).sum())
        .isCloseTo(1, within(1e-9));
    Grid posteriors = forest.posteriors();
    for (int cell = 0; cell < 16; cell++) {
      int i = cell / 4;
      int j = cell % 4;
      assertThat((double) posteriors.get(i, j))
          .isCloseTo(
              all.stream()
                  .filter(one -> one.links().contains(i, j))
                  .mapToDouble(Forest.Ranked::probability)
                  .sum(),
              within(1e-5));
    }
  }

  @Test
  void printsTheBestDerivationInBrackets() {
    List<Block> blocks =
        List.of(new Block(1, 2, 2, 3), new Block(2, 3, 0, 2), new Block(3, 4, 3, 4));
    Forest forest = new LgfnParser(4, 5, blocks, new double[] {5, 5, 5}, 0, EXHAUSTIVE).parse();
    assertThat(
            forest.tree(
                List.of("the", "blue", "house", "a/b"), List.of("la", "maison", "bleue", "c", "!")))
        .isEqualTo("[ < [ the/ε blue/bleue ] house/la+maison > a\\/b/c ε/! ]");
  }

  @Test
  void abstainsWhenItsBudgetRunsOut() {
    List<Block> blocks = Block.all(6, 6, 1, (i, j) -> true, (i, j) -> true);
    assertThat(
            new LgfnParser(6, 6, blocks, new double[36], 0, new LgfnParser.Search(10, 10, 500))
                .parse())
        .isNull();
  }
}
