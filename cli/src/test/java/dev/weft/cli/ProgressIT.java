package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.text.Languages;
import dev.weft.schemas.Encoding;
import dev.weft.schemas.SchemaRegistry;
import dev.weft.schemas.WeftSerdes;
import dev.weft.topologies.cluster.AdminCalls;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.TopicSetup;
import dev.weft.topologies.service.AlignmentService;
import dev.weft.topologies.service.Limits;
import dev.weft.topologies.service.ServiceSettings;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An aligner commits when it has work, only then, and says so when it cannot. */
class ProgressIT extends BrokerTest {
  private double meter(String name) {
    return meters.get(name).meters().stream()
        .mapToDouble(meter -> meter.measure().iterator().next().getValue())
        .sum();
  }

  private AlignmentService impatient(Cluster cluster) {
    return AlignmentService.start(
        new TopicSetup(cluster, 4),
        new ServiceSettings(folder, THREADS, Limits.DEFAULT)
            .with(Duration.ofSeconds(3), ServiceSettings.DEFAULT_MAX_WAIT),
        meters);
  }

  /**
   * The short time-out stands for more partitions: a round of them all takes several times as long.
   */
  @ParameterizedTest
  @CsvSource({"true, 1000", "false, 1000", "false, 0"})
  void commitsThoughOnePairOfEachPartitionOutlastsATransaction(boolean waitFirst, long maxWaiting)
      throws Exception {
    int partitions = 32;
    Model model = Deployment.train(Deployment.GERMAN, Deployment.SAMPLE);
    List<Pair> sentences = Deployment.SAMPLE.subList(0, 110);
    Pair slow =
        Pair.of(
            sentences.stream().map(Pair::source).collect(Collectors.joining(" ")),
            sentences.stream().map(Pair::target).collect(Collectors.joining(" ")));
    weft.addPartitions(partitions);
    if (!waitFirst) {
      weft.publish(model);
    }
    List<String> sent = new ArrayList<>();
    for (int partition = 0; partition < partitions; partition++) {
      sent.add(weft.sendTo(partition, "slow" + partition, slow));
    }
    try (AlignmentService unused =
        AlignmentService.start(
            new TopicSetup(weft.with("transaction.timeout.ms", "2500"), 4),
            new ServiceSettings(folder, 1, new Limits(1000, maxWaiting)),
            meters)) {
      if (waitFirst) {
        await().atMost(Deployment.PATIENCE).until(() -> meter("weft.pairs.waiting") == partitions);
        weft.publish(model);
      }
      weft.readUntil(() -> weft.aligned.size() >= partitions);
    }
    weft.readToEnd();
    assertThat(weft.ids()).containsExactlyInAnyOrderElementsOf(sent);
    assertThat(meter("weft.pairs.committed")).isEqualTo(partitions);
  }

  @Test
  void writesNothingWhileItIsIdleEvenIfPairsWait() throws Exception {
    weft.publish(Deployment.train(Deployment.GERMAN, Deployment.SAMPLE));
    try (AlignmentService unused = startService(weft.cluster);
        AdminCalls calls = new AdminCalls(weft.cluster)) {
      weft.send("stray", new Languages("en", "xx"), Pair.of("a", "b")).get();
      weft.sendAll(Deployment.SAMPLE);
      weft.readUntil(() -> weft.aligned.size() == 241);

      List<TopicPartition> internal =
          List.of(
              new TopicPartition("__consumer_offsets", 0),
              new TopicPartition("__transaction_state", 0));
      AtomicReference<Map<TopicPartition, Long>> last = new AtomicReference<>();
      await()
          .atMost(Duration.ofSeconds(20))
          .during(Duration.ofSeconds(2))
          .until(() -> Objects.equals(last.getAndSet(calls.ends(internal)), last.get()));
      assertThat(meter("weft.pairs.waiting")).isEqualTo(1);
    }
  }

  @Test
  void aRegistryThatTimesOutShowsInTheLagAndInBothHealthChecks() throws Exception {
    weft.publish(Deployment.train(Deployment.GERMAN, Deployment.SAMPLE));
    try (ServerSocket silent = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
      SchemaRegistry registry =
          SchemaRegistry.from(
                  Map.of(
                      "schema.registry.url",
                      "http://127.0.0.1:" + silent.getLocalPort(),
                      "http.read.timeout.ms",
                      "500"),
                  name -> {})
              .orElseThrow();
      Cluster cluster =
          new Cluster(
              weft.cluster.properties(),
              weft.cluster.topics(),
              new WeftSerdes(Encoding.CONFLUENT, registry));
      try (AlignmentService service = impatient(cluster)) {
        awaitReady(service);
        weft.sendAll(Deployment.SAMPLE);

        await().atMost(Deployment.PATIENCE).until(() -> service.whyNotAlive().isPresent());
        assertThat(service.whyNotAlive())
            .get()
            .asString()
            .contains("nothing has been committed for 3 s", "SocketTimeoutException");
        assertThat(service.whyNotReady()).isPresent();
        // The consumer has fetched them all. The lag is sampled, so it may trail the last send.
        await()
            .atMost(Deployment.PATIENCE)
            .untilAsserted(() -> assertThat(meter("weft.input.lag")).isEqualTo(241));
        assertThat(meter("weft.pairs.committed")).isZero();
      }
    }
    try (AlignmentService unused = startService(weft.cluster)) {
      weft.readUntil(() -> weft.aligned.size() == 241);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"classic", "streams"})
  void theAbortedRecordsAndMarkersOfASenderAreNoWork(String protocol) throws Exception {
    Map<String, Object> settings = weft.cluster.producerSettings();
    settings.put("transactional.id", "crawler");
    try (KafkaProducer<byte[], byte[]> crawler =
        new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer())) {
      crawler.initTransactions();
      crawler.beginTransaction();
      crawler.send(new ProducerRecord<>(weft.cluster.topics().sentencePairs(), new byte[1])).get();
      crawler.abortTransaction();
    }
    try (AlignmentService service = impatient(weft.with("group.protocol", protocol))) {
      awaitReady(service);
      await()
          .atMost(Duration.ofSeconds(30))
          .during(Duration.ofSeconds(5))
          .until(() -> service.whyNotAlive().isEmpty() && meter("weft.input.lag") == 0);
    }
  }

  @Test
  void countsWhatIsCommittedWithoutTransactionsToo() throws Exception {
    weft.publish(Deployment.train(Deployment.GERMAN, Deployment.SAMPLE));
    weft.sendAll(Deployment.SAMPLE);
    weft.sendRaw("bad", new byte[] {9}).get();
    try (AlignmentService unused =
        startService(weft.with("processing.guarantee", "at_least_once"))) {
      weft.readUntil(() -> weft.aligned.size() == 241 && weft.rejected.size() == 1);
    }
    assertThat(meters.get("weft.pairs.committed").tag("result", "aligned").counter().count())
        .isEqualTo(241);
    assertThat(meters.get("weft.pairs.committed").tag("result", "rejected").counter().count())
        .isEqualTo(1);
  }
}
