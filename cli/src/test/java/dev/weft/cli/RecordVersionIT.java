package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.weft.avro.SentencePair;
import dev.weft.schemas.WeftSerdes;
import dev.weft.topologies.cluster.TopicCursor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.message.MissingSchemaException;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Consumers that know only the schemas of release 0.1.0, as its decoder does. */
class RecordVersionIT extends BrokerTest {
  private static final Path RELEASED = Path.of("src/test/resources/released/0.1.0/records");

  private int sent;

  private static boolean isReadByTheFirstRelease(String kind, byte[] value) throws IOException {
    Schema schema = new Schema.Parser().parse(RELEASED.resolve(kind + ".avsc").toFile());
    try {
      return new BinaryMessageDecoder<GenericRecord>(GenericData.get(), schema)
          .decode(value)
          .hasField("id");
    } catch (MissingSchemaException e) {
      return false;
    }
  }

  private List<byte[]> valuesOn(String topic) {
    List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
    try (TopicCursor cursor = new TopicCursor(weft.cluster, topic)) {
      for (cursor.markEnd(); !cursor.reachedEnd(); ) {
        cursor.poll().forEach(records::add);
      }
    }
    return records.stream()
        .sorted(Comparator.comparing(ConsumerRecord::timestamp))
        .map(ConsumerRecord::value)
        .toList();
  }

  /** Runs an aligner for one pair, and says whether such a consumer reads its result. */
  private boolean staysReadable(Object... options) throws Exception {
    try (WeftProcess aligner =
        new WeftProcess(
            folder,
            Map.of(),
            "serve",
            weft.options(),
            "--data-dir",
            folder.resolve("data"),
            "--http-port",
            0,
            List.of(options))) {
      String id = weft.sendTo(0, "pair" + sent++);
      await()
          .atMost(Deployment.PATIENCE)
          .until(() -> Run.weft("read", weft.options()).out().contains(id));
      assertThat(aligner.stop().err()).doesNotContain("WARN", "ERROR");
    }
    List<byte[]> values = valuesOn(weft.cluster.topics().alignedPairs());
    return isReadByTheFirstRelease("AlignedPair", values.get(values.size() - 1));
  }

  @BeforeEach
  void publish() throws IOException {
    weft.publish(Deployment.train(Deployment.GERMAN, Deployment.SAMPLE.subList(0, 20)));
  }

  @Test
  void anUpgradedDeploymentKeepsItsVersionUntilItIsRaised() throws Exception {
    try (KafkaProducer<byte[], byte[]> released = weft.cluster.producer()) {
      released
          .send(
              new ProducerRecord<>(
                  weft.cluster.topics().alignedPairs(),
                  Files.readAllBytes(RELEASED.resolve("AlignedPair.avro"))))
          .get();
    }
    assertThat(staysReadable()).isTrue();
    Run.weft("realign", weft.options()).lines();
    for (byte[] value : valuesOn(weft.cluster.topics().realignedPairs())) {
      assertThat(isReadByTheFirstRelease("AlignedPair", value)).isTrue();
    }

    weft.recreate(weft.cluster.topics().alignedPairs(), 4);
    assertThat(staysReadable()).as("with its results gone").isTrue();
    assertThat(staysReadable("--record-version", 2)).isFalse();
    assertThat(staysReadable()).as("once it is raised").isFalse();
  }

  @Test
  void aNewDeploymentWritesTheSecondVersionAndSendTheFirstUnlessThereAreLabels() throws Exception {
    Run.weft(
            "send",
            weft.options(),
            "-i",
            file(
                "in.jsonl",
                """
        {"source": "dog", "target": "Hund", "source_lang": "en", "target_lang": "fr"}
        {"source": "dog", "target": "Hund", "sourceLabels": [{"label": "PET", "start": 0, "end": 3}]}
        """))
        .lines();
    Map<String, Boolean> readable = new HashMap<>();
    for (byte[] value : valuesOn(weft.cluster.topics().sentencePairs())) {
      SentencePair pair = new WeftSerdes().sentencePair().deserializer().deserialize("", value);
      readable.put(
          pair.getTargetLang() + pair.getSourceLabels().size(),
          isReadByTheFirstRelease("SentencePair", value));
    }
    assertThat(readable).isEqualTo(Map.of("fr0", true, "und1", false));
    assertThat(staysReadable()).isFalse();
  }
}
