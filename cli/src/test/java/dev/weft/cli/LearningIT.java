package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.weft.alignment.links.GoldLinks;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.pipeline.GoldPair;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.Trainer;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.alignment.text.Languages;
import dev.weft.avro.AlignedPair;
import dev.weft.topologies.service.AlignmentService;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** An aligner and running jobs together. */
class LearningIT extends BrokerTest {
  private static final List<Pair> NEW_KIND =
      Deployment.SAMPLE.subList(0, 60).stream()
          .map(pair -> Pair.of(respelt(pair.source()), respelt(pair.target())))
          .toList();

  private static String respelt(String text) {
    return text.replaceAll("\\b(?=\\p{L})", "q");
  }

  private WeftProcess start(String name, Object... words) throws IOException {
    return new WeftProcess(
        folder,
        Map.of(),
        List.of(words),
        weft.options(),
        "--data-dir",
        folder.resolve(name),
        "--http-port",
        0);
  }

  private static void awaitReady(WeftProcess... processes) {
    await()
        .atMost(Deployment.PATIENCE)
        .until(() -> Stream.of(processes).allMatch(WeftProcess::isReady));
  }

  @Test
  void aNewKindOfTextWaitsForItsModelOnlyWhileAJobRuns() throws Exception {
    String first = weft.publish(Deployment.train(Deployment.GERMAN, Deployment.SAMPLE));
    try (WeftProcess job = start("job", "retrain", "--every", "1h", "--min-score", 0)) {
      awaitReady(job);
      try (WeftProcess aligner = start("aligner", "serve")) {
        awaitReady(aligner);
        weft.sendAll(NEW_KIND.subList(0, 50));
        weft.readUntil(() -> weft.aligned.size() == 50);
        assertThat(weft.aligned).extracting(AlignedPair::getModelVersion).doesNotContain(first);
        assertThat(job.log()).contains("added 50 pairs");

        // A sender with a model of its own, and a single run beside the job, do not wait for it.
        Run.weft("models", "pull", weft.options(), "--model", folder.resolve("first"), first)
            .lines();
        assertThat(
                Run.weft(
                        "stream",
                        weft.options(),
                        "--model",
                        folder.resolve("first"),
                        "-i",
                        file("in", "zork blib ||| quux frob\n"),
                        "--output-format",
                        "jsonl")
                    .out())
            .contains(first);
        assertThat(retrain().err()).contains("a running job has the samples");

        assertThat(job.stop().err()).doesNotContain("WARN", "ERROR");
        weft.send("alone", Deployment.GERMAN, Pair.of("grue yendor", "xyzzy plugh")).get();
        weft.readUntil(() -> weft.ids().contains("alone"));
        assertThat(aligner.stop().err()).doesNotContain("WARN", "ERROR");
      }
    }
  }

  @Test
  void aCorrectionOutlastsTheRoundsOfAJob() throws Exception {
    Pair pair = Pair.of("the owl sees the lark", "die Lerche sieht die Eule");
    Links links = Links.parse("1-4 2-2 4-1");
    Model plain = Deployment.train(Deployment.GERMAN, Deployment.SAMPLE);
    String corrected =
        weft.publish(
            new Trainer(
                    TrainingOptions.of(Deployment.GERMAN)
                        .from(plain)
                        .corrections(
                            List.of(new GoldPair(pair, new GoldLinks(links, links))), List.of()))
                .train());
    try (WeftProcess job = start("job", "retrain", "--every", "1h", "--min-score", 0);
        AlignmentService unused = startService(weft.cluster)) {
      awaitReady(job);
      weft.sendAll(NEW_KIND);
      await().atMost(Deployment.PATIENCE).until(() -> job.log().contains("added 60 pairs"));
      await()
          .atMost(Deployment.PATIENCE)
          .untilAsserted(
              () -> {
                int before = weft.aligned.size();
                weft.sendAll(List.of(pair));
                weft.readUntil(() -> weft.aligned.size() > before);
                assertThat(weft.aligned)
                    .anyMatch(
                        result ->
                            result.getSource().equals(pair.source())
                                && !result.getModelVersion().equals(corrected));
              });
    }

    assertThat(plain.align(pair).links()).isNotEqualTo(links);
    assertThat(weft.aligned)
        .filteredOn(result -> result.getSource().equals(pair.source()))
        .flatMap(AlignedPair::getLinks)
        .map(link -> link.getSource() + "-" + link.getTarget())
        .containsOnly("1-4", "2-2", "4-1");
  }

  @Test
  void twoJobsShareTheLanguagePairsAndOneTakesOverFromTheOther() throws Exception {
    List<Languages> all =
        IntStream.range(0, 8).mapToObj(n -> new Languages("en", "de-x" + n)).toList();
    try (WeftProcess survivor = start("one", "retrain", "--every", "5s", "--min-score", 0)) {
      try (WeftProcess killed = start("two", "retrain", "--every", "5s", "--min-score", 0)) {
        awaitReady(survivor, killed);
        for (Languages languages : all) {
          weft.sendAll(languages, Deployment.SAMPLE.subList(0, 100));
        }
        await()
            .atMost(Deployment.PATIENCE)
            .until(
                () ->
                    all.stream()
                        .allMatch(
                            languages ->
                                (logOf(survivor) + logOf(killed))
                                    .contains(languages + ": published")));
        assertThat(List.of(survivor.log(), killed.log()))
            .allMatch(log -> log.contains("published"));
      }
      weft.emptyTheInput();
      for (Languages languages : all) {
        weft.sendAll(languages, Deployment.SAMPLE.subList(95, 110));
      }

      await()
          .atMost(Deployment.PATIENCE)
          .until(
              () ->
                  all.stream()
                      .allMatch(
                          languages ->
                              logOf(survivor).contains(languages + ": skipped: only 0 of 110")));
      assertThat(Run.weft("models", "list", weft.options()).lines())
          .filteredOn(row -> row.contains("live"))
          .hasSize(8)
          .allMatch(row -> row.contains("\t110\t"));
    }
  }

  private static String logOf(WeftProcess process) {
    try {
      return process.log();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void strayTagsComeOutAndGetNoModels() throws Exception {
    try (WeftProcess job = start("job", "retrain", "--every", "1h");
        AlignmentService unused = startService(weft.cluster)) {
      awaitReady(job);
      for (int n = 0; n < 200; n++) {
        weft.sendAll(new Languages("en", "qaa-x" + n), Deployment.SAMPLE.subList(n, n + 1));
      }
      weft.sendAll(Deployment.SAMPLE);
      weft.readUntil(() -> weft.aligned.size() == 441);

      assertThat(Run.weft("models", "list", weft.options()).lines())
          .extracting(row -> row.substring(0, row.indexOf('\t')))
          .containsOnly("languages", "en-de", "mul-mul");
      assertThat(job.get("/metrics").body()).doesNotContain("qaa");
      assertThat(meters.get("weft.pairs.aligned").counters()).hasSize(2);
    }
  }
}
