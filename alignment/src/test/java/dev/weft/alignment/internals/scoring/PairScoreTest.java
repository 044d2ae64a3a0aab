package dev.weft.alignment.internals.scoring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.alignment.Toy;
import dev.weft.alignment.pipeline.Alignment;
import dev.weft.alignment.pipeline.GoldPair;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.alignment.text.TokenRange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PairScoreTest {
  private static final List<GoldPair> CORPUS = Toy.pairs(600, 1);
  private static final List<Pair> FRESH = Toy.pairs(200, 2).stream().map(GoldPair::pair).toList();
  private static final Model MODEL = Toy.train(TrainingOptions.of(Toy.LANGUAGES), CORPUS, 2);

  private static double passing(Model model, BinaryOperator<Pair> change) {
    return IntStream.range(1, FRESH.size())
            .filter(n -> model.align(change.apply(FRESH.get(n), FRESH.get(n - 1))).score() >= 0.5)
            .count()
        / (FRESH.size() - 1.0);
  }

  @Test
  void passesTranslationsButNotWhatIsMadeOfThem() {
    assertThat(passing(MODEL, (pair, other) -> pair)).isGreaterThan(0.95);
    assertThat(passing(MODEL, (pair, other) -> Pair.of(pair.source(), other.target())))
        .isLessThan(0.05);
    assertThat(
            passing(
                MODEL,
                (pair, other) -> Pair.of(pair.source(), pair.target() + " " + other.target())))
        .isLessThan(0.3);
    assertThat(passing(MODEL, (pair, other) -> Pair.of(pair.source(), other.source()))).isZero();
  }

  @Test
  void learnsFromACorpusOfWhichAThirdIsJunk() {
    List<GoldPair> noisy = new ArrayList<>(CORPUS);
    IntStream.range(0, 300)
        .forEach(
            n ->
                noisy.add(
                    new GoldPair(
                        Pair.of(CORPUS.get(n).pair().source(), CORPUS.get(n + 1).pair().target()),
                        CORPUS.get(n).links())));
    Model model = Toy.train(TrainingOptions.of(Toy.LANGUAGES), noisy, 2);

    assertThat(passing(model, (pair, other) -> pair)).isGreaterThan(0.9);
    assertThat(passing(model, (pair, other) -> Pair.of(pair.source(), other.target())))
        .isLessThan(0.05);
  }

  @Test
  void unknownWordsAreNoEvidenceButOneKnownWordIs() {
    assertThat(MODEL.align(Pair.of("zork", "quux")).score()).isLessThan(0.25f);
    assertThat(MODEL.align(Pair.of("zork blib .", "quux frob .")).score()).isLessThan(0.25f);
    assertThat(MODEL.align(Pair.of(Toy.word(12, 'a'), Toy.word(12, 'n'))).score())
        .isGreaterThan(0.6f);
    assertThat(MODEL.align(Pair.of(Toy.word(12, 'a'), Toy.word(13, 'n'))).score()).isLessThan(0.4f);
  }

  @Test
  void aSideInAnotherLanguageFailsThoughItSharesTheNames() {
    assertThat(
            MODEL
                .align(
                    Pair.of(
                        words('a', 10, 11, 12) + " Oslo Bergen 1999",
                        words('n', 10, 11, 12) + " Oslo Bergen 1999"))
                .score())
        .isGreaterThan(0.5f);
    assertThat(
            MODEL
                .align(
                    Pair.of(
                        words('a', 10, 11, 12) + " Oslo Bergen 1999",
                        words('α', 10, 11, 12) + " Oslo Bergen 1999"))
                .score())
        .isLessThan(0.1f);
  }

  @Test
  void namesTheStretchesWithoutACounterpart() {
    Alignment result =
        MODEL.align(
            Pair.of(
                words('a', 20, 21, 22, 23, 24, 10, 11, 12),
                words('n', 10, 11, 12, 30, 31, 32, 33)));

    assertThat(result.sourceUnmatched()).containsExactly(new TokenRange(0, 5));
    assertThat(result.targetUnmatched()).containsExactly(new TokenRange(3, 7));
    assertThat(FRESH)
        .map(MODEL::align)
        .allMatch(whole -> whole.sourceUnmatched().isEmpty() && whole.targetUnmatched().isEmpty());
  }

  private static String words(char language, int... meanings) {
    return Arrays.stream(meanings)
        .mapToObj(meaning -> Toy.word(meaning, language))
        .collect(Collectors.joining(" "));
  }

  @Test
  void judgesNamesInTokensThatTheTextLacks() {
    List<String> source = List.of(Toy.word(10, 'a'), Toy.word(11, 'a'), "Girona");
    List<String> target = List.of(Toy.word(10, 'n'), Toy.word(11, 'n'), "Almería");

    assertThat(MODEL.align(new Pair("?", "?", source, target, List.of(), null)).score())
        .isEqualTo(
            MODEL.align(Pair.of(String.join(" ", source), String.join(" ", target))).score());
  }
}
