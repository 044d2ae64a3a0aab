package dev.weft.alignment.internals.voters.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weft.alignment.Toy;
import dev.weft.alignment.internals.groundwork.settings.Settings;
import dev.weft.alignment.internals.model.SelectionRules;
import dev.weft.alignment.internals.voters.Voters;
import dev.weft.alignment.internals.voting.Evidence;
import dev.weft.alignment.links.GoldLinks;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.options.Combination;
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
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ContextVoterTest {
  private static TrainingOptions options() {
    return TrainingOptions.of(Toy.LANGUAGES)
        .voters(Set.of("context"))
        .spanRepair(false)
        .minScore(0);
  }

  /**
   * Words in any order. One target word is new, so only the place that is left over tells its link.
   */
  private static List<GoldPair> withANewWord(int count, long seed) {
    Random random = new Random(seed);
    List<GoldPair> pairs = new ArrayList<>();
    for (int n = 0; n < count; n++) {
      int[] meanings = random.ints(0, 80).distinct().limit(8).toArray();
      int[] order = IntArrays.shuffle(IntStream.range(0, meanings.length).toArray(), random);
      Links.Builder links = new Links.Builder();
      IntStream.range(0, order.length).forEach(at -> links.add(order[at], at));
      int unknown = random.nextInt(order.length);
      String source =
          Arrays.stream(meanings)
              .mapToObj(meaning -> Toy.word(meaning, 'a'))
              .collect(Collectors.joining(" "));
      String target =
          Arrays.stream(order)
              .mapToObj(at -> Toy.word(at == unknown ? random.nextInt() : meanings[at], 'n'))
              .collect(Collectors.joining(" "));
      pairs.add(new GoldPair(Pair.of(source, target), new GoldLinks(links.build(), Links.NONE)));
    }
    return pairs;
  }

  @Test
  void givesAnUnknownWordThePlaceThatIsLeft() {
    Model model = Toy.train(options(), withANewWord(800, 1), 2);
    Model firstPass =
        new Model(
            model
                .parts()
                .with(
                    SelectionRules.untuned(
                        Set.of(Voters.FIRST_PASS),
                        Combination.POSTERIOR,
                        Settings.FOR_NEW_MODELS)));
    List<GoldPair> fresh = withANewWord(300, 2);

    assertThat(Toy.error(model, fresh)).isLessThan(Toy.error(firstPass, fresh) / 2);
  }

  @Test
  void adaptsToTheTextOfAnUpdate() {
    Model before = Toy.train(options(), Toy.pairs(3000, 1), 2);
    Model adapted = Toy.train(options().from(before), withANewWord(1000, 2), 2);
    List<GoldPair> fresh = withANewWord(300, 3);

    assertThat(Toy.error(adapted, fresh))
        .isLessThan(Toy.error(withVoterOf(before, adapted), fresh));
  }

  @Test
  void anUpdateOwesNothingToTheAdaptationBeforeIt() throws IOException {
    Model before = Toy.train(options(), Toy.pairs(3000, 1), 2);
    Model adapted = Toy.train(options().from(before), withANewWord(200, 2), 2);
    Model stored = Toy.read(Toy.bytes(adapted));
    List<GoldPair> next = withANewWord(200, 3);

    assertThat(Toy.bytes(stored)).isEqualTo(Toy.bytes(adapted));
    assertThat(Toy.bytes(Toy.train(options().from(stored), next, 2)))
        .isEqualTo(Toy.bytes(Toy.train(options().from(withVoterOf(before, stored)), next, 2)));
  }

  @Test
  void moreOfTheSameTextLeavesItAlone() throws IOException {
    Model before = Toy.train(options(), withANewWord(2000, 1), 2);
    Model after = Toy.train(options().from(before), withANewWord(500, 2), 2);

    assertThat(Toy.bytes(after).get("voter/context"))
        .isEqualTo(Toy.bytes(before).get("voter/context"));
  }

  @Test
  void leavesALinkAloneThatTheFirstPassHasSettled() {
    Model model = Toy.train(options(), Toy.pairs(3000, 1), 2);
    int settled = 0;
    int moved = 0;
    for (GoldPair gold : Toy.pairs(100, 2)) {
      Evidence pair = Toy.evidence(model, gold.pair());
      Links likely = pair.posteriors().means().above(0.1f);
      for (int k = 0; k < likely.size(); k++) {
        float before = pair.posteriors().mean(likely.source(k), likely.target(k));
        float after = pair.ballots().get(0).belief().get(likely.source(k), likely.target(k));
        if (before > 0.971f) {
          assertThat(after).isCloseTo(before, within(1e-5f));
          settled++;
        } else if (Math.abs(after - before) > 0.01f) {
          moved++;
        }
      }
    }

    assertThat(settled).isPositive();
    assertThat(moved).isPositive();
  }

  private static Model withVoterOf(Model giver, Model taker) {
    ContextVoter voter = giver.parts().voter(ContextVoter.KIND).orElseThrow();
    return new Model(taker.parts().with(ContextVoter.KIND, voter));
  }

  @Test
  void defersToTheFirstPassUntilItHasLearnt() {
    List<GoldPair> few = Toy.pairs(10, 1);
    Model model = Toy.train(options(), few, 1);

    Evidence pair = Toy.evidence(model, few.get(0).pair());

    assertThat(pair.ballots().get(0).belief().sourceSums())
        .containsExactly(pair.posteriors().means().sourceSums(), within(0.03f));
  }
}
