package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.text.Languages;
import dev.weft.schemas.WeftSerdes;
import dev.weft.server.broker.EmbeddedBroker;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * Two {@code weft serve} processes on four partitions, under load, through one fault after another.
 * {@code -Dweft.faults.rounds=N} repeats them.
 */
class FaultIT extends Folder {
  private static final Languages FRENCH = new Languages("en", "fr");

  private static final Map<String, String> BROKER = Map.of("group.min.session.timeout.ms", "1000");

  private final WeftProcess[] instances = new WeftProcess[2];
  private final ScheduledExecutorService crawler = Executors.newSingleThreadScheduledExecutor();
  private final Map<String, Future<RecordMetadata>> sent = new ConcurrentHashMap<>();
  private EmbeddedBroker broker;
  private Deployment weft;

  @BeforeEach
  void startBroker() throws IOException {
    broker = new EmbeddedBroker(folder.resolve("broker"), 0, BROKER);
    weft = new Deployment(broker.address(), "", new WeftSerdes());
  }

  @AfterEach
  void stop() {
    crawler.shutdownNow();
    Stream.of(instances).filter(Objects::nonNull).forEach(WeftProcess::close);
    weft.close();
    broker.close();
  }

  @Test
  void everyIdComesOutExactlyOnce() throws Exception {
    weft.publish(Deployment.train(Deployment.GERMAN, Deployment.SAMPLE));
    serve(0);
    serve(1);
    List<String> waiting = IntStream.range(0, 40).mapToObj(n -> "waiting-" + n).toList();
    for (String id : waiting) {
      weft.send(id, FRENCH, Pair.of("the house", "la maison")).get();
    }

    for (int round = 0; round < Integer.getInteger("weft.faults.rounds", 1); round++) {
      await()
          .atMost(Deployment.PATIENCE)
          .until(() -> instances[0].isReady() && instances[1].isReady());
      underLoad(() -> instances[0].close());
      underLoad(
          () -> {
            Files.move(
                folder.resolve("data0"),
                Files.createTempDirectory(folder, "wiped").resolve("data0"));
            serve(0);
            await().atMost(Deployment.PATIENCE).until(instances[0]::isReady);
          });
      underLoad(
          () -> {
            broker.close();
            broker = new EmbeddedBroker(folder.resolve("broker"), broker.port(), BROKER);
          });
      Model next = Deployment.train(Deployment.GERMAN, Deployment.SAMPLE.subList(0, 200 - round));
      underLoad(
          () -> {
            String version = weft.publish(next);
            weft.readUntil(
                () -> weft.aligned.get(weft.aligned.size() - 1).getModelVersion().equals(version));
          });
    }

    // The one that restarts alone finds its model and its waiting pairs in its stores.
    for (WeftProcess instance : instances) {
      assertThat(instance.stop().err()).contains("stopped aligning");
    }
    serve(1);
    underLoad(
        () -> weft.publish(Deployment.train(FRENCH, List.of(Pair.of("the house", "la maison")))));
    weft.readUntil(() -> ids().containsAll(waiting));
    assertThat(instances[1].get("/metrics").body())
        .contains(
            "weft_pairs_aligned_total{languages=\"en-fr\"} 40.0",
            "weft_pairs_rejected_total{reason=\"too_long\"} 0.0",
            "weft_pairs_waiting 0.0",
            "weft_input_lag ",
            "weft_pairs_committed_total{result=\"aligned\"}",
            "weft_stage_seconds_sum{stage=\"span-repair\"}",
            "weft_model_age_seconds{languages=\"en-de\",version=\"",
            "weft_pair_score_bucket{languages=\"en-de\",le=\"0.5\"}");
    assertThat(instances[1].get("/health/live").statusCode()).isEqualTo(200);
    instances[1].stop();
    weft.readToEnd();
    assertThat(weft.aligned).hasSize(sent.size() + waiting.size());
    assertThat(weft.rejected).isEmpty();
  }

  private void serve(int n) throws IOException {
    instances[n] =
        new WeftProcess(
            folder,
            Map.of(),
            "serve",
            weft.options(),
            "--data-dir",
            folder.resolve("data" + n),
            "--http-port",
            0);
  }

  /** Causes a fault while results are flowing, then checks all that was ever sent. */
  private void underLoad(Fault fault) throws Exception {
    int before = weft.aligned.size();
    Future<?> load = crawler.scheduleWithFixedDelay(this::crawl, 0, 5, TimeUnit.MILLISECONDS);
    weft.readUntil(() -> weft.aligned.size() > before + 100);
    fault.cause();
    int sentAtFault = sent.size();
    weft.readUntil(() -> sent.size() > sentAtFault + 100);
    load.cancel(false);
    crawler.submit(this::crawl).get();
    for (Future<RecordMetadata> acknowledgement : sent.values()) {
      acknowledgement.get();
    }
    weft.readUntil(() -> ids().containsAll(sent.keySet()));
    weft.readToEnd();
    assertThat(weft.aligned).hasSameSizeAs(ids());
  }

  private void crawl() {
    String id = "pair-" + sent.size();
    sent.put(
        id,
        weft.send(
            id, Deployment.GERMAN, Deployment.SAMPLE.get(sent.size() % Deployment.SAMPLE.size())));
  }

  private Set<String> ids() {
    return Set.copyOf(weft.ids());
  }

  private interface Fault {
    void cause() throws Exception;
  }
}
