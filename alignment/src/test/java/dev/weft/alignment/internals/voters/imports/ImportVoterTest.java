package dev.weft.alignment.internals.voters.imports;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.alignment.Toy;
import dev.weft.alignment.links.GoldLinks;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.pipeline.GoldPair;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.TrainingOptions;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ImportVoterTest {
  private static final int LENGTH = 12;

  /**
   * The first half of a pair is in order, and has a rare word. The second half is rare words in any
   * order, which only an aligner with knowledge from elsewhere can link.
   */
  private static List<GoldPair> pairs(long seed, BiFunction<Links, Random, String> aligner) {
    Random random = new Random(seed);
    List<GoldPair> pairs = new ArrayList<>();
    for (int n = 0; n < 300; n++) {
      int[] meanings =
          IntStream.range(0, LENGTH)
              .map(
                  at ->
                      at == 3 || at >= LENGTH / 2
                          ? 100 + random.nextInt(1 << 20)
                          : random.nextInt(40))
              .toArray();
      int[] order = IntStream.range(0, LENGTH).toArray();
      IntArrays.shuffle(order, LENGTH / 2, LENGTH, random);
      Links.Builder links = new Links.Builder();
      IntStream.range(0, LENGTH).forEach(at -> links.add(order[at], at));
      Pair pair =
          Pair.of(
              Arrays.stream(meanings)
                  .mapToObj(meaning -> Toy.word(meaning, 'a'))
                  .collect(Collectors.joining(" ")),
              Arrays.stream(order)
                  .mapToObj(at -> Toy.word(meanings[at], 'n'))
                  .collect(Collectors.joining(" ")));
      pairs.add(
          new GoldPair(
              pair.with(
                  List.of(new Pair.Import("peer", aligner.apply(links.build(), new Random(n)))),
                  null),
              new GoldLinks(links.build(), Links.NONE)));
    }
    return pairs;
  }

  private static String wild(Links gold, Random random) {
    return IntStream.range(0, LENGTH)
        .mapToObj(i -> i + "-" + random.nextInt(LENGTH))
        .collect(Collectors.joining(" "));
  }

  private static Model train(List<GoldPair> pairs) {
    return Toy.train(TrainingOptions.of(Toy.LANGUAGES), pairs, 2);
  }

  @Test
  void anAlignerThatKnowsMoreLeadsAndAWildOneDoesNoHarm() {
    List<GoldPair> without = pairs(1, (gold, random) -> "");
    List<GoldPair> expert = pairs(1, (gold, random) -> gold.toString());
    List<GoldPair> wild = pairs(1, ImportVoterTest::wild);
    double alone = Toy.error(train(without), without);

    assertThat(Toy.error(train(expert), expert)).isLessThan(alone / 4);
    assertThat(Toy.error(train(wild), wild)).isLessThan(alone + 0.01);
  }

  @Test
  void anImportEarnsItsTrustInAnUpdateAndMayCoverOnlySomePairs() throws IOException {
    Model before = train(pairs(1, (gold, random) -> ""));
    List<GoldPair> more = pairs(2, (gold, random) -> random.nextInt(3) > 0 ? gold.toString() : "");
    Model after =
        Toy.read(
            Toy.bytes(
                Toy.train(TrainingOptions.of(Toy.LANGUAGES).from(before).minScore(0), more, 2)));
    List<GoldPair> fresh = pairs(3, (gold, random) -> gold.toString());

    assertThat(Toy.error(after, fresh)).isLessThan(Toy.error(before, fresh) / 3);
    Pair uncovered = pairs(3, (gold, random) -> "").get(0).pair();
    assertThat(after.align(uncovered).links())
        .isEqualTo(after.align(uncovered.with(List.of(), null)).links());
  }
}
