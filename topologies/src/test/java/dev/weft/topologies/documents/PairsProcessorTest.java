package dev.weft.topologies.documents;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.alignment.pipeline.SentenceAligner;
import dev.weft.schemas.Topics;
import dev.weft.schemas.WeftSerdes;
import dev.weft.store.LiveModels;
import dev.weft.store.time.Time;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.recovery.RegistryRetry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.Properties;
import java.util.UUID;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PairsProcessorTest {
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void pairsRefuseToWaitIfTheirDocumentsDo(boolean refuses) {
    Topics topics = Topics.DEFAULT;
    LiveModels none = new LiveModels(Long.MAX_VALUE, Time.SYSTEM::nanos);
    DocumentTopology.Parts parts =
        new DocumentTopology.Parts(
            topics,
            new WeftSerdes(),
            new Aligners(SentenceAligner.create(), none, () -> {}, Time.SYSTEM),
            new RegistryRetry(),
            new SimpleMeterRegistry());
    Properties settings = new Properties();
    settings.put(StreamsConfig.APPLICATION_ID_CONFIG, "documents-" + UUID.randomUUID());
    TestRecord<byte[], byte[]> documents =
        new TestRecord<>(
            new byte[0],
            "{\"source\": \"The house is small.\", \"target\": \"Das Haus ist klein.\"}"
                .getBytes(UTF_8));
    if (refuses) {
      documents.headers().add(Cluster.NO_WAIT_HEADER, new byte[0]);
    }
    Serde<byte[]> bytes = Serdes.ByteArray();

    try (TopologyTestDriver driver =
        new TopologyTestDriver(DocumentTopology.build(parts), settings)) {
      driver
          .createInputTopic(topics.documentPairs(), bytes.serializer(), bytes.serializer())
          .pipeInput(documents);

      TestRecord<byte[], byte[]> pair =
          driver
              .createOutputTopic(topics.sentencePairs(), bytes.deserializer(), bytes.deserializer())
              .readRecord();
      assertThat(pair.headers().headers(Cluster.NO_WAIT_HEADER)).hasSize(refuses ? 1 : 0);
    }
  }
}
