package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.weft.alignment.parallel.Progress;
import dev.weft.alignment.parallel.Workers;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.topologies.cluster.JobScope;
import dev.weft.topologies.cluster.Layout;
import dev.weft.topologies.cluster.TopicSetup;
import dev.weft.topologies.retraining.RetrainingJob;
import dev.weft.topologies.retraining.RetrainingSettings;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** What the rounds make of an operator's decisions, and of text that does not belong. */
class OperatorsModelIT extends BrokerTest {
  private static List<Pair> sample(int from, int to) {
    return Deployment.SAMPLE.subList(from, to);
  }

  private static List<Pair> changed(
      List<Pair> pairs, UnaryOperator<String> source, UnaryOperator<String> target) {
    return pairs.stream()
        .map(pair -> Pair.of(source.apply(pair.source()), target.apply(pair.target())))
        .toList();
  }

  /** Text of a new kind: its nouns, and only they, are new. */
  private static List<Pair> ofANewKind(List<Pair> pairs) {
    return changed(
        pairs,
        text -> text.replaceAll("\\b(dog|house|book|car|city)\\b", "zork$1"),
        text -> text.replaceAll("\\b(Hund|Haus|Buch|Auto|Stadt)\\b", "zork$1"));
  }

  private static String inCyrillic(String text) {
    return text.toLowerCase(Locale.ROOT)
        .codePoints()
        .map(point -> Character.isLetter(point) ? 'а' + point % 32 : point)
        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
        .toString();
  }

  private String liveWords() {
    Path live = folder.resolve("live");
    Run.weft("models", "pull", weft.options(), "--model", live).lines();
    return String.join("\n", Run.weft("export", "lex.f2e", "--model", live).lines());
  }

  private String learn(List<Pair> pairs) throws Exception {
    weft.sendAll(pairs);
    return retrain().err();
  }

  @Test
  void whatWasRolledBackStaysOut() throws Exception {
    learn(sample(0, 120));
    learn(ofANewKind(sample(0, 120)));
    assertThat(liveWords()).contains("zork");
    Run.weft("models", "rollback", weft.options()).lines();
    assertThat(learn(sample(120, 241))).contains("published", "trained on");
    assertThat(liveWords()).doesNotContain("zork");
    assertThat(retrain("--full").err()).contains("that were rolled back");
    assertThat(liveWords()).doesNotContain("zork");
  }

  @Test
  void aPublishedModelIsOnlyAddedToThoughTheSampleIsLarger() throws Exception {
    learn(sample(0, 160));
    weft.publish(Deployment.train(Deployment.GERMAN, ofANewKind(sample(0, 140))));
    for (int from : List.of(160, 200)) {
      assertThat(learn(sample(from, from + 40))).contains("added");
      assertThat(liveWords()).contains("zork");
    }
  }

  @Test
  void aRunningJobKeepsAPublishedModelOfAnotherPreset() throws Exception {
    weft.publish(Deployment.train(Deployment.GERMAN, ofANewKind(sample(0, 40))));
    try (WeftProcess job =
        new WeftProcess(
            folder,
            Map.of(),
            "retrain",
            weft.options(),
            "--preset",
            "fast",
            "--every",
            "1s",
            "--data-dir",
            folder,
            "--http-port",
            0)) {
      weft.sendAll(Deployment.SAMPLE);
      await().atMost(Deployment.PATIENCE).until(() -> job.log().contains("published"));
    }
    assertThat(liveWords()).contains("zork");
  }

  @Test
  void swappedPairsAndThoseOfAnotherLanguageAreLeftOutAndCounted() throws Exception {
    learn(Deployment.SAMPLE);
    weft.sendAll(
        sample(0, 100).stream().map(pair -> Pair.of(pair.target(), pair.source())).toList());
    weft.sendAll(changed(sample(100, 180), text -> text, OperatorsModelIT::inCyrillic));
    String report = learn(ofANewKind(sample(0, 120)));
    assertThat(liveWords()).contains("zork").doesNotContainPattern("\\p{IsCyrillic}");
    assertThat(report).contains("100 are swapped and 80 in another language");
  }

  @Test
  void aStartThatFailsLeavesTheFolderToTheNext() throws Exception {
    RetrainingSettings settings =
        new RetrainingSettings(
            folder,
            JobScope.ALL,
            100,
            0,
            0,
            100,
            TrainingOptions::of,
            false,
            languages -> List.of());
    Layout layout = new TopicSetup(weft.cluster, 4).ensureForJob(JobScope.ALL);
    Map<String, Layout.Topic> lacking = new HashMap<>(layout.topics());
    lacking.remove(weft.cluster.topics().sentencePairs());
    assertThatThrownBy(
            () ->
                new RetrainingJob(
                    weft.cluster,
                    new Layout(lacking),
                    settings,
                    new Workers(1, Progress.SILENT),
                    meters,
                    model -> {}))
        .hasMessageContaining("is missing");
    assertThat(learn(sample(0, 20))).contains("published");
  }
}
