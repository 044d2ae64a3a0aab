package dev.weft.alignment.internals.training;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.alignment.Toy;
import dev.weft.alignment.internals.codec.Sections;
import dev.weft.alignment.internals.codec.backward.FormatOne;
import dev.weft.alignment.internals.model.ModelParts;
import dev.weft.alignment.internals.voters.Voters;
import dev.weft.alignment.internals.voters.polling.Effort;
import dev.weft.alignment.internals.voters.polling.Voter;
import dev.weft.alignment.links.GoldLinks;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.options.Combination;
import dev.weft.alignment.options.Dictionary;
import dev.weft.alignment.parallel.Progress;
import dev.weft.alignment.parallel.Workers;
import dev.weft.alignment.pipeline.GoldPair;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.Preset;
import dev.weft.alignment.pipeline.Trainer;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.alignment.text.Tokenizer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LearningTest {
  private static final List<GoldPair> TEXT = Toy.pairs(600, 1);
  private static final List<GoldPair> UNSEEN = Toy.pairs(100, 2);
  private static final Model BASE = Toy.train(options(), TEXT.subList(0, 300), 1);

  private static TrainingOptions options() {
    return TrainingOptions.of(Toy.LANGUAGES);
  }

  private static Model update(Model model, List<GoldPair> pairs) {
    return Toy.train(options().from(model), pairs, 2);
  }

  private static GoldPair pair(String source, String target, String links) {
    return new GoldPair(Pair.of(source, target), GoldLinks.parse(links));
  }

  /** The toy text with each word replaced by one that it never has. */
  private static List<GoldPair> inOtherWords(List<GoldPair> pairs) {
    UnaryOperator<String> shifted =
        text ->
            text.chars()
                .mapToObj(c -> Character.toString(c == ' ' ? c : c + ('а' - 'a')))
                .collect(Collectors.joining());
    return pairs.stream()
        .map(
            gold ->
                new GoldPair(
                    Pair.of(
                        shifted.apply(gold.pair().source()), shifted.apply(gold.pair().target())),
                    gold.links()))
        .toList();
  }

  private static long pairsOf(Model model) {
    return model.description().trainingPairs();
  }

  private static long bytesOf(Model model) throws IOException {
    return Toy.bytes(model).values().stream()
        .mapToLong(section -> section.bytes().remaining())
        .sum();
  }

  @Test
  void aModelForLinksAloneHasTheSameVotersAndNoPhrases() throws IOException {
    Model bare = Toy.train(options().forLinksAlone(), TEXT.subList(0, 300), 1);

    assertThat(bare.parts().phrases()).isEmpty();
    assertThat(Toy.bytes(bare).get("voter/baseline"))
        .isNotNull()
        .isEqualTo(Toy.bytes(BASE).get("voter/baseline"));
    assertThat(UNSEEN)
        .allSatisfy(
            one ->
                assertThat(bare.align(one.pair()).links())
                    .isEqualTo(BASE.align(one.pair()).links()));
  }

  @Test
  void aModelForLinksAloneIsWholeWhereItsOtherPartsBearOnThem() throws IOException {
    for (UnaryOperator<TrainingOptions> choice :
        List.<UnaryOperator<TrainingOptions>>of(
            some -> some.spanRepair(true),
            some -> some.combination(Combination.C0),
            some -> some.memoryBytes(500_000),
            some -> some.modelBytes(400_000))) {
      assertThat(
              Toy.bytes(
                  Toy.train(choice.apply(options()).forLinksAlone(), TEXT.subList(0, 200), 1)))
          .isEqualTo(Toy.bytes(Toy.train(choice.apply(options()), TEXT.subList(0, 200), 1)));
    }
  }

  @ParameterizedTest
  @EnumSource(Preset.class)
  void learnsNewWordsAndKeepsTheOld(Preset preset) {
    Model base = Toy.train(options().preset(preset), TEXT, 2);

    Model updated = update(base, inOtherWords(TEXT));

    assertThat(Toy.error(base, inOtherWords(UNSEEN))).isGreaterThan(0.3);
    assertThat(Toy.error(updated, inOtherWords(UNSEEN))).isLessThan(0.04);
    assertThat(Toy.error(updated, UNSEEN)).isLessThan(0.04);
    assertThat(updated.description().preset().id()).isEqualTo(preset.id());
  }

  @Test
  void everyVoterGoesThroughAnUpdateAndPruningAndIsThenReadBackTheSame() throws IOException {
    List<GoldPair> imported =
        TEXT.subList(0, 120).stream()
            .map(
                gold ->
                    new GoldPair(
                        gold.pair()
                            .with(
                                List.of(new Pair.Import("other", gold.links().sure().toString())),
                                null),
                        gold.links()))
            .toList();
    TrainingOptions all =
        options()
            .voters(
                TrainingOptions.voterNames().stream()
                    .filter(name -> !name.equals("encoder"))
                    .collect(Collectors.toSet()))
            .combination(Combination.C2);
    Model updated = update(Toy.train(all, imported.subList(0, 40), 2), imported.subList(40, 120));
    ModelParts parts = updated.parts();
    Model pruned = new Model(Pruning.cut(parts, 3, 10_000));

    assertThat(pruned.parts().words().source().size())
        .isBetween(10, parts.words().source().size() - 1);
    for (Model model : List.of(updated, pruned, update(pruned, TEXT.subList(120, 200)))) {
      Model read = Toy.read(Toy.bytes(model));
      assertThat(Toy.error(model, UNSEEN)).isLessThan(0.3);
      for (GoldPair gold : imported.subList(30, 50)) {
        assertThat(read.align(gold.pair()))
            .usingRecursiveComparison()
            .isEqualTo(model.align(gold.pair()));
      }
    }
  }

  @Test
  void anUpdateIsTheSameWhateverTheThreadsTheOrderAndWhetherTheModelWasSaved() throws IOException {
    List<GoldPair> shuffled = new ArrayList<>(TEXT.subList(300, 600));
    Collections.shuffle(shuffled, new Random(1));

    assertThat(Toy.bytes(Toy.train(options().from(Toy.read(Toy.bytes(BASE))), shuffled, 4)))
        .isEqualTo(Toy.bytes(Toy.train(options().from(BASE), TEXT.subList(300, 600), 1)));
  }

  @Test
  void pairsThatItHasLearntChangeNothing() throws IOException {
    assertThat(Toy.bytes(update(BASE, TEXT.subList(0, 300)))).isEqualTo(Toy.bytes(BASE));
  }

  @Test
  void leavesOutMismatchedAndCopiedPairs() {
    List<GoldPair> junk = new ArrayList<>();
    for (int n = 0; n < 300; n++) {
      String source = TEXT.get(n).pair().source();
      junk.add(pair(source, n % 2 == 0 ? source : TEXT.get(n + 300).pair().target(), ""));
    }

    assertThat(pairsOf(update(BASE, junk)) - pairsOf(BASE)).isLessThan(75);
    assertThat(pairsOf(Toy.train(options().from(BASE).minScore(0), junk, 2)) - pairsOf(BASE))
        .isEqualTo(300);
  }

  @Test
  void anUpdateLearnsAFewPairsThatScoreLowWhereverTheyStand() throws IOException {
    List<GoldPair> more = new ArrayList<>(TEXT.subList(300, 600));
    for (int n = 0; n < 20; n++) {
      more.add(pair(TEXT.get(n).pair().source(), TEXT.get(n + 300).pair().target(), ""));
    }
    long good = pairsOf(Toy.train(options().from(BASE).minScore(0), TEXT.subList(300, 600), 2));

    Model lenient = update(BASE, more);
    Collections.reverse(more);

    assertThat(pairsOf(lenient)).isEqualTo(good + 20);
    assertThat(Toy.bytes(update(BASE, more))).isEqualTo(Toy.bytes(lenient));
    assertThat(pairsOf(Toy.train(options().from(BASE).minScore(0.26f), more, 2)))
        .isLessThan(good + 10);
  }

  @Test
  void keepsItsTuning() throws IOException {
    Model tuned = Toy.train(options().tune(UNSEEN), TEXT.subList(0, 30), 2);

    Toy.Written rules = Toy.bytes(tuned).get("selection");

    assertThat(rules).isNotEqualTo(Toy.bytes(BASE).get("selection"));
    assertThat(Toy.bytes(update(tuned, TEXT.subList(30, 60))).get("selection")).isEqualTo(rules);
  }

  @Test
  void aModelFromNothingInheritsTuningWithTheVotersThatItWasFor() throws IOException {
    Set<Voter.Kind<?>> former = FormatOne.votersOf(Effort.DEFAULT);
    Model untuned = Toy.train(options().voters(Voters.names(former)), TEXT.subList(0, 30), 2);
    Model tuned =
        Toy.train(options().voters(Voters.names(former)).tune(UNSEEN), TEXT.subList(0, 30), 2);

    Model heir = Toy.train(options().inPlaceOf(tuned), TEXT, 2);

    assertThat(Toy.bytes(heir).get("selection")).isEqualTo(Toy.bytes(tuned).get("selection"));
    assertThat(heir.parts().kinds()).containsAll(former);
    assertThat(Toy.train(options().inPlaceOf(untuned), TEXT, 2).description().voters())
        .containsExactlyInAnyOrderElementsOf(Preset.DEFAULT.voters());
  }

  @Test
  void aFirstTrainingLeavesOutCopiesAndMismatchesButCountsThem() {
    List<GoldPair> noisy = new ArrayList<>(TEXT);
    List<GoldPair> other = inOtherWords(TEXT);
    for (int n = 1; n < 300; n++) {
      noisy.add(pair(TEXT.get(n).pair().source(), TEXT.get(n - 1).pair().target(), ""));
      noisy.add(pair(other.get(n).pair().source(), other.get(n).pair().source(), ""));
    }
    long clean = Toy.train(options(), TEXT, 2).parts().words().occurrences();

    Model model = Toy.train(options(), noisy, 2);

    assertThat(model.parts().words().occurrences()).isBetween(clean, clean * 11 / 10);
    assertThat(pairsOf(model)).isEqualTo(noisy.stream().map(GoldPair::pair).distinct().count());
    assertThat(Toy.error(model, UNSEEN)).isLessThan(0.04);
  }

  @Test
  void learnsEveryPairOfACorpusBeyondItsMemory() {
    List<GoldPair> both = Stream.concat(TEXT.stream(), inOtherWords(TEXT).stream()).toList();
    List<String> notes = new ArrayList<>();
    Progress progress =
        new Progress() {
          @Override
          public void note(String message) {
            notes.add(message);
          }
        };
    Trainer trainer = new Trainer(options().memoryBytes(300_000), new Workers(2, progress));
    both.forEach(gold -> trainer.add(gold.pair()));

    Model model = trainer.train();

    assertThat(notes).singleElement().asString().contains("in pieces");
    assertThat(pairsOf(model)).isEqualTo(both.stream().map(GoldPair::pair).distinct().count());
    assertThat(Toy.error(model, UNSEEN)).isLessThan(0.05);
    assertThat(Toy.error(model, inOtherWords(UNSEEN))).isLessThan(0.05);
  }

  private static List<GoldPair> withRandomWords(List<GoldPair> pairs, int words, Random random) {
    Supplier<String> noise =
        () ->
            random
                .longs(words)
                .mapToObj(n -> " " + Long.toHexString(n))
                .collect(Collectors.joining());
    return pairs.stream()
        .map(
            gold ->
                new GoldPair(
                    Pair.of(gold.pair().source() + noise.get(), gold.pair().target() + noise.get()),
                    gold.links()))
        .toList();
  }

  @Test
  void staysUnderItsSizeOnAnEndlessVocabulary() throws IOException {
    long limit = 2_000_000;
    Random random = new Random(1);
    Model model = BASE;
    for (int round = 0; round < 6; round++) {
      List<GoldPair> pairs = withRandomWords(Toy.pairs(400, 10 + round), 3, random);
      model = Toy.train(options().from(model).modelBytes(limit), pairs, 2);

      assertThat(bytesOf(model))
          .isLessThanOrEqualTo(limit)
          .isEqualTo(Sections.prunableBytes(model.parts()));
    }

    assertThat(Toy.error(model, UNSEEN)).isLessThan(0.05);
  }

  @Test
  void forgetsAFloodOfWordsThatItSawOnce() {
    List<GoldPair> noisy = withRandomWords(Toy.pairs(6500, 3), 8, new Random(1));

    Model model = Toy.train(options().preset(Preset.FAST), noisy, 2);

    // 50 nouns, 10 adjectives and the article.
    assertThat(model.parts().words().source().size()).isEqualTo(61);
    assertThat(Toy.error(model, UNSEEN)).isLessThan(0.05);
  }

  @Test
  void halvesItsCountsAtTheHorizonAndStillAligns() {
    ModelParts before = BASE.parts();
    long tokens = before.words().occurrences();

    ModelParts faded = Pruning.faded(before, Pruning.HORIZON - tokens + 1);

    assertThat(faded.firstPass().tokens()).isBetween(tokens * 49 / 100, tokens / 2);
    assertThat(faded.words().occurrences()).isBetween(tokens * 48 / 100, tokens / 2);
    assertThat(Toy.error(new Model(faded), UNSEEN)).isLessThan(0.05);
    assertThat(Pruning.faded(before, Pruning.HORIZON - tokens)).isSameAs(before);
  }

  @Test
  void phrasesOfAnUpdateAreCountedOnTopOfTheOld() {
    List<GoldPair> first = List.of(pair("aa", "aa", ""), pair("aa bb", "aa bb", ""));
    Model base = Toy.train(options(), first, 1);
    ModelParts model =
        Toy.train(options().from(base).minScore(0), List.of(pair("cc aa", "cc aa", "")), 1).parts();
    List<String> phrases = new ArrayList<>();

    model
        .phrases()
        .orElseThrow()
        .forEach(
            model.words().source(),
            model.words().target(),
            entry ->
                phrases.add(
                    entry.source().get(0).form()
                        + " "
                        + entry.count()
                        + "/"
                        + entry.sourceCount()));

    assertThat(phrases).containsExactly("aa 3/3");
  }

  @Test
  void aDictionaryLinksWordsThatNoPairHas() {
    Dictionary dictionary =
        new Dictionary(
            List.of(
                new Dictionary.Entry(Tokenizer.SPACES.split("Éé"), Tokenizer.SPACES.split("жж"), 1),
                new Dictionary.Entry(
                    Tokenizer.SPACES.split("öö"), Tokenizer.SPACES.split("фф"), 1)));
    Pair pair = Pair.of("éé öö", "фф жж");

    assertThat(BASE.align(pair).links()).isNotEqualTo(Links.parse("0-1 1-0"));
    assertThat(
            Toy.train(options().dictionary(dictionary), TEXT.subList(0, 300), 1)
                .align(pair)
                .links())
        .hasToString("0-1 1-0");
    assertThat(
            Toy.train(options().from(BASE).dictionary(dictionary), List.of(), 1)
                .align(pair)
                .links())
        .hasToString("0-1 1-0");
  }
}
