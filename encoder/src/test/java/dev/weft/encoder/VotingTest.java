package dev.weft.encoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.weft.alignment.documents.Document;
import dev.weft.alignment.documents.Group;
import dev.weft.alignment.documents.SentenceAlignment;
import dev.weft.alignment.encoders.EncoderId;
import dev.weft.alignment.parallel.Progress;
import dev.weft.alignment.parallel.Workers;
import dev.weft.alignment.pipeline.Aligner;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Outcome;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.Preset;
import dev.weft.alignment.pipeline.SentenceAligner;
import dev.weft.alignment.pipeline.Trainer;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.alignment.pipeline.Want;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.transfer.Label;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The engine with the tiny encoder, through the public API. */
class VotingTest {
  private static final Languages LANGUAGES = new Languages("en", "de");
  private static final Pair CROSSED =
      Pair.of("Show hidden files", "Ausgeblendete Dateien anzeigen");
  private static final List<String[]> WORDS =
      TinyEncoder.DICTIONARY.stream().limit(15).map(line -> line.split(" ")).toList();

  @TempDir static Path folder;

  @BeforeAll
  static void saveTheEncoder() throws IOException {
    new TinyEncoder(1).saveIn(folder);
  }

  private static TrainingOptions options() throws IOException {
    return TrainingOptions.of(LANGUAGES).encoder(folder.toString());
  }

  private static Model train(TrainingOptions options, List<Pair> pairs, int threads) {
    Trainer trainer = new Trainer(options, new Workers(threads, Progress.SILENT));
    pairs.forEach(trainer::add);
    return trainer.train();
  }

  /**
   * Five words each, in the opposite order. With a shift, each word has the translation of another.
   */
  private static List<Pair> reversed(int count, int shift) {
    Random random = new Random(count);
    return Stream.generate(() -> random.ints(0, WORDS.size()).distinct().limit(5).toArray())
        .limit(count)
        .map(
            words ->
                Pair.of(
                    IntStream.range(0, 5)
                        .mapToObj(k -> WORDS.get(words[k])[0])
                        .collect(Collectors.joining(" ")),
                    IntStream.range(0, 5)
                        .mapToObj(k -> WORDS.get((words[4 - k] + shift) % WORDS.size())[1])
                        .collect(Collectors.joining(" "))))
        .toList();
  }

  @Test
  void linksAndScoresAPairWithNoCorpus() throws IOException {
    Model model = train(options(), List.of(), 1);

    assertThat(model.align(CROSSED).links()).hasToString("0-2 1-0 2-1");
    assertThat(
            train(TrainingOptions.of(LANGUAGES), List.of(CROSSED), 1)
                .align(CROSSED)
                .links()
                .toString())
        .isNotEqualTo("0-2 1-0 2-1");
    assertThat(model.transfer(CROSSED, List.of(Label.of("b", 5, 11))))
        .extracting(Label::start, Label::end)
        .containsExactly(tuple(0, 13));
    assertThat(model.align(CROSSED).score()).isGreaterThan(0.9f);
    assertThat(model.align(Pair.of("we drink tea", "Katze frisst Fisch")).score()).isLessThan(0.2f);
    assertThat(Aligner.of(model).wanting(Want.SCORE).align(CROSSED).orElseThrow().score())
        .isEqualTo(model.align(CROSSED).score());
  }

  @Test
  void pairsSentencesOfOneLengthWhereverOneIsMissing() throws IOException {
    SentenceAligner informed = SentenceAligner.create().encoder(folder.toString());
    // Five sentences of three words, each said three times.
    List<List<String>> sentences =
        Stream.of(0, 1)
            .map(
                side ->
                    IntStream.range(0, 5)
                        .mapToObj(
                            n ->
                                IntStream.range(0, 9)
                                    .mapToObj(k -> WORDS.get(3 * n + k % 3)[side])
                                    .collect(Collectors.joining(" ")))
                        .toList())
            .toList();
    for (int missing = 0; missing < 5; missing++) {
      List<String> targets = new ArrayList<>(sentences.get(1));
      targets.remove(missing);

      SentenceAlignment result =
          informed.align(Document.ofSentences(sentences.get(0)), Document.ofSentences(targets));

      assertThat(result.pairs()).hasSize(4);
      for (Group pair : result.pairs()) {
        assertThat(pair.source()).contains(sentences.get(1).indexOf(result.target(pair)));
      }
    }
  }

  @Test
  void aWordThatItCannotReadIsLeftToTheHmm() throws IOException {
    assertThat(
            train(options(), List.of(), 1)
                .align(Pair.of("Ωμέγα dog sleeps", "schläft Hund Ωμέγα"))
                .links())
        .hasToString("0-2 1-1 2-0");
  }

  @Test
  void inALanguageThatItDoesNotKnowItChangesNothing() throws IOException {
    List<Pair> pairs = reversed(150, 7);
    Model model = train(options(), pairs, 2);
    Model without = train(TrainingOptions.of(LANGUAGES), pairs, 2);

    assertThat(model.needsNoCorpus()).isFalse();
    assertThat(pairs)
        .allSatisfy(
            pair -> {
              assertThat(model.align(pair).abstained()).containsExactly("encoder");
              assertThat(model.align(pair))
                  .usingRecursiveComparison()
                  .ignoringFields("abstained")
                  .isEqualTo(without.align(pair));
            });
  }

  @Test
  void aResultDependsOnNoBatchThreadOrOrder() throws IOException {
    List<Pair> pairs = reversed(80, 0);
    List<Pair> shuffled = new ArrayList<>(pairs);
    Collections.shuffle(shuffled, new Random(1));
    Model other = train(options(), shuffled, 1);

    List<Outcome> outcomes = Aligner.of(train(options(), pairs, 3)).threads(3).align(pairs);

    assertThat(outcomes)
        .usingRecursiveComparison()
        .isEqualTo(pairs.stream().map(other::align).toList());
    assertThat(outcomes)
        .allSatisfy(
            outcome ->
                assertThat(outcome.orElseThrow().links()).hasToString("0-4 1-3 2-2 3-1 4-0"));
  }

  @Test
  void atSizeItIsAskedOnlyAboutTheDoubtfulPairs() throws IOException {
    List<Pair> pairs = reversed(150_000, 0);
    Model model = train(options().preset(Preset.FAST), pairs, 2);

    assertThat(
            pairs.stream()
                .limit(400)
                .filter(pair -> model.align(pair).abstained().contains("encoder"))
                .count())
        .isBetween(80L, 220L);
    assertThat(model.align(Pair.of("abc dog", "Hund xyz")).abstained()).isEmpty();
  }

  @Test
  void anUpdateAddsItOrKeepsIt() throws IOException {
    Model plain = train(TrainingOptions.of(LANGUAGES), List.of(Pair.of("a b", "c d")), 1);

    Model joined = train(options().from(plain), List.of(), 1);
    Model updated = train(TrainingOptions.of(LANGUAGES).from(joined), reversed(5, 0), 1);

    assertThat(joined.align(CROSSED).links()).hasToString("0-2 1-0 2-1");
    assertThat(updated.description().voters())
        .containsExactly("baseline", "encoder", "context", "attachment");
    assertThat(updated.description().encoders()).isEqualTo(options().encoders());
    assertThat(options().describe(updated)).isTrue();
    assertThat(options().describe(plain)).isFalse();
    assertThat(TrainingOptions.of(LANGUAGES).describe(updated)).isFalse();
  }

  @Test
  void itVotesAloneOrBesideASecond(@TempDir Path second) throws IOException {
    List<EncoderId> both =
        Stream.of(options(), options().encoder(new TinyEncoder(2).saveIn(second).toString(), 2))
            .map(one -> one.encoders().get(0))
            .toList();

    for (TrainingOptions options :
        List.of(options().voters(Set.of("encoder")), options().encoders(both))) {
      assertThat(train(options, List.of(), 1).align(CROSSED).links()).hasToString("0-2 1-0 2-1");
    }
    assertThatThrownBy(() -> new Trainer(TrainingOptions.of(LANGUAGES).voters(Set.of("encoder"))))
        .hasMessageContaining("--encoder small");
  }
}
