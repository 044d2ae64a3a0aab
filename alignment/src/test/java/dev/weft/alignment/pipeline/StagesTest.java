package dev.weft.alignment.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.alignment.Toy;
import dev.weft.alignment.internals.groundwork.grids.Grid;
import dev.weft.alignment.internals.groundwork.settings.Setting;
import dev.weft.alignment.internals.groundwork.settings.Settings;
import dev.weft.alignment.internals.voters.Voters;
import dev.weft.alignment.internals.voters.grammar.GrammarVoter;
import dev.weft.alignment.internals.voters.itg.ItgAligner;
import dev.weft.alignment.internals.voters.itg.Mira;
import dev.weft.alignment.internals.voters.polling.Voter;
import dev.weft.alignment.internals.voting.CrossValidation;
import dev.weft.alignment.internals.voting.Evidence;
import dev.weft.alignment.internals.voting.Voting;
import dev.weft.alignment.links.GoldLinks;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.options.AffixList;
import dev.weft.alignment.options.Combination;
import dev.weft.alignment.parallel.Workers;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StagesTest {
  private static final List<GoldPair> TRAINING = Toy.pairs(400, 1);
  private static final List<GoldPair> UNSEEN = Toy.pairs(100, 2);

  private static TrainingOptions options() {
    return TrainingOptions.of(Toy.LANGUAGES);
  }

  /** The module of the encoder tests that voter. */
  static Stream<Voter.Kind<?>> votersThatLearn() {
    return Voters.choosable().stream().filter(kind -> !kind.isPretrained());
  }

  @ParameterizedTest
  @MethodSource("votersThatLearn")
  void eachVoterAloneGivesLinksOnTheOriginalTokens(Voter.Kind<?> voter) {
    assertThat(
            Toy.error(
                Toy.train(options().voters(Set.of(voter.id())).spanRepair(false), TRAINING, 2),
                UNSEEN))
        .isLessThan(voter == GrammarVoter.KIND ? 0.3 : 0.15);
  }

  @Test
  void theReorderedVoterFollowsTheTreeOfAPair() {
    Model model = Toy.train(options().voters(Set.of("reordered")), TRAINING, 2);
    // The model knows nothing of these words, so only their places count.
    Function<String, Grid> belief =
        tree ->
            Toy.evidence(model, new Pair("1 2", "3 4", null, null, List.of(), tree))
                .ballots()
                .get(0)
                .belief();
    Grid moved = belief.apply("(VP (VB 1) (NN 2))");
    Grid unmoved = belief.apply("(NP (NN 1) (NN 2))");
    assertThat(moved.get(1, 0)).isEqualTo(unmoved.get(0, 0)).isNotEqualTo(unmoved.get(1, 0));
  }

  @Test
  void repairsAnImportWithAllOwnVotersOff() {
    Random random = new Random(1);
    List<GoldPair> noisy =
        TRAINING.stream()
            .map(
                gold ->
                    withImport(
                        gold,
                        random.nextBoolean()
                            ? gold.links().sure()
                            : gold.links().sure().union(Links.parse("0-2"))))
            .toList();
    double unrepaired =
        Toy.error(Toy.train(options().voters(Set.of()).spanRepair(false), noisy, 2), noisy);
    assertThat(unrepaired).isGreaterThan(0.03);
    assertThat(Toy.error(Toy.train(options().voters(Set.of()), noisy, 2), noisy))
        .isLessThan(0.8 * unrepaired);
  }

  private static GoldPair withImport(GoldPair gold, Links links) {
    return new GoldPair(
        new Pair(
            gold.pair().source(),
            gold.pair().target(),
            null,
            null,
            List.of(new Pair.Import("peer", links.toString())),
            null),
        gold.links());
  }

  /** A convention that no aligner can guess: the article is linked to what its next word is. */
  private static GoldPair withLinkedArticles(GoldPair gold) {
    List<String> words = List.of(gold.pair().source().split(" "));
    Links sure = gold.links().sure();
    Links.Builder articles = new Links.Builder();
    IntStream.range(0, sure.size())
        .filter(k -> sure.source(k) > 0 && words.get(sure.source(k) - 1).equals("the"))
        .forEach(k -> articles.add(sure.source(k) - 1, sure.target(k)));
    return new GoldPair(gold.pair(), new GoldLinks(sure.union(articles.build()), Links.NONE));
  }

  @Test
  void tuningLearnsAConventionAndSavesIt() throws IOException {
    List<GoldPair> test = UNSEEN.stream().map(StagesTest::withLinkedArticles).toList();
    double untuned = Toy.error(Toy.train(options(), TRAINING, 2), test);
    var saved =
        Toy.bytes(
            Toy.train(
                options()
                    .tune(TRAINING.stream().limit(80).map(StagesTest::withLinkedArticles).toList()),
                TRAINING,
                2));

    assertThat(Toy.error(Toy.read(saved), test)).isLessThan(untuned / 3);
  }

  @Test
  void miraTeachesTheItgAlignerAConvention() {
    Model model = Toy.train(options().voters(Set.of("baseline")), TRAINING, 2);
    List<Evidence> pairs = UNSEEN.stream().map(gold -> Toy.evidence(model, gold.pair())).toList();
    List<GoldLinks> gold = UNSEEN.stream().map(pair -> withLinkedArticles(pair).links()).toList();
    CrossValidation heldOut = new CrossValidation(gold.subList(0, 30), Workers.SERIAL);
    ToDoubleFunction<ItgAligner> error =
        aligner -> heldOut.error(n -> aligner.parse(pairs.get(n)).best(1).get(0).links());

    ItgAligner trained = Mira.train(pairs.subList(30, 100), gold.subList(30, 100), Mira.K);

    assertThat(error.applyAsDouble(trained))
        .isLessThan(error.applyAsDouble(ItgAligner.UNTUNED) / 2);
  }

  @Test
  void affixesSwitchTheStemVoterOn() {
    assertThat(options().effectiveVoters()).doesNotContain("stems");
    assertThat(options().affixes(new AffixList(List.of(), List.of("ing")), null).effectiveVoters())
        .contains("stems", "baseline");
  }

  @Test
  void tuningOnTooLittleGoldChangesNothing() {
    TrainingOptions tuning = options().tune(TRAINING.subList(0, 2));
    Model tuned = Toy.train(tuning, TRAINING, 2);
    assertThat(tuned.parts().rules())
        .isEqualTo(
            Toy.train(options().voters(tuning.effectiveVoters()), TRAINING, 2).parts().rules());
  }

  @Test
  void tuningWeighsDownImportsThatAreWrong() {
    List<GoldPair> pairs =
        TRAINING.stream().map(gold -> withImport(gold, Links.parse("0-2 1-0 2-1"))).toList();
    Model model =
        Toy.train(options().voters(Set.of("prefixes")).combination(Combination.C1), pairs, 2);
    List<GoldPair> gold = pairs.subList(0, 80);
    Voting tuned =
        new CrossValidation(gold.stream().map(GoldPair::links).toList(), Workers.SERIAL)
            .climbVotes(
                new Voting(
                    Combination.C1,
                    Map.of("prefixes", 0.25f, "import:peer", 0.3f),
                    Settings.FOR_NEW_MODELS.of(Setting.THRESHOLD)),
                gold.stream().map(one -> Toy.evidence(model, one.pair())).toList())
            .best();

    assertThat(tuned.weight("import:peer")).isLessThan(tuned.weight("prefixes"));
  }

  @Test
  void scoresTranslationsAboveMismatchedAndCopiedText() {
    Model model = Toy.train(options(), TRAINING, 2);
    ToDoubleFunction<IntFunction<Pair>> mean =
        pair ->
            IntStream.range(0, 99)
                .mapToDouble(n -> model.align(pair.apply(n)).score())
                .average()
                .orElseThrow();
    assertThat(mean.applyAsDouble(n -> UNSEEN.get(n).pair())).isGreaterThan(0.85);
    assertThat(
            mean.applyAsDouble(
                n -> Pair.of(UNSEEN.get(n).pair().source(), UNSEEN.get(n + 1).pair().target())))
        .isLessThan(0.3);
    assertThat(
            mean.applyAsDouble(
                n -> Pair.of(UNSEEN.get(n).pair().source(), UNSEEN.get(n).pair().source())))
        .isZero();
    assertThat(
            mean.applyAsDouble(
                n ->
                    Pair.of(
                        UNSEEN.get(n).pair().source() + " 12",
                        UNSEEN.get(n).pair().target() + " ١٢")))
        .isGreaterThan(0.85);
    assertThat(
            mean.applyAsDouble(
                n ->
                    Pair.of(
                        UNSEEN.get(n).pair().source() + " 12",
                        UNSEEN.get(n).pair().target() + " 13")))
        .isLessThan(0.6);
  }
}
