package dev.weft.topologies.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.schemas.Encoding;
import dev.weft.schemas.Topics;
import dev.weft.schemas.WeftSerdes;
import dev.weft.store.LiveModels;
import dev.weft.store.ModelFollower;
import dev.weft.store.ModelTopic;
import dev.weft.store.time.Standstill;
import dev.weft.store.time.Time;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Properties;
import java.util.stream.Collectors;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.processor.TimestampExtractor;
import org.jspecify.annotations.Nullable;

/**
 * How to reach one deployment.
 *
 * @param properties Kafka properties, passed to every client; as in Kafka Streams, the prefixes
 *     {@code consumer.}, {@code producer.} and {@code admin.} aim one at a single kind of client
 * @param recordVersion the version of the records to write, if the operator has chosen one
 * @param time the clock of all that works on it
 */
public record Cluster(
    Map<String, String> properties,
    Topics topics,
    WeftSerdes serdes,
    OptionalInt recordVersion,
    Time time) {
  /** The largest record that is read or written, with its key and headers. */
  public static final int MAX_RECORD_BYTES = 1_000_000;

  /** The largest that a store takes, with room for what it and its changelog wrap around it. */
  public static final int MAX_STORED_BYTES = MAX_RECORD_BYTES - 1000;

  /** Event time plays no part, and Kafka's default would stop a thread at a negative timestamp. */
  public static final TimestampExtractor ANY_TIME =
      (record, partitionTime) -> Math.max(0, record.timestamp());

  /** A pair with this header never waits for a model to learn from it. */
  public static final String NO_WAIT_HEADER = "weft-no-wait";

  /** The name of the store of pairs that wait for a model. */
  public static final String WAITING_STORE = "waiting-pairs";

  /** An upper bound on what Kafka adds to a record, and to each of its headers. */
  private static final int OVERHEAD_BYTES = 100;

  private static final int HEADER_OVERHEAD_BYTES = 10;

  private static final Map<String, String> PRODUCER_DEFAULTS =
      Map.of(
          ProducerConfig.COMPRESSION_TYPE_CONFIG, "lz4",
          ProducerConfig.BATCH_SIZE_CONFIG, "262144",
          ProducerConfig.LINGER_MS_CONFIG, "20");

  /** Copies the properties. */
  public Cluster {
    properties = Map.copyOf(properties);
  }

  /** One that goes on with the version of the records that it has. */
  public Cluster(Map<String, String> properties, Topics topics, WeftSerdes serdes) {
    this(properties, topics, serdes, OptionalInt.empty(), Time.SYSTEM);
  }

  /** The size of a record, to be held against {@link #MAX_RECORD_BYTES}. */
  public static long sizeOf(byte @Nullable [] key, byte[] value, Headers headers) {
    long size = OVERHEAD_BYTES + length(key) + value.length;
    for (Header header : headers) {
      size += HEADER_OVERHEAD_BYTES + header.key().getBytes(UTF_8).length + length(header.value());
    }
    return size;
  }

  private static long length(byte @Nullable [] bytes) {
    return bytes == null ? 0 : bytes.length;
  }

  public String bootstrapServers() {
    return properties.getOrDefault(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, "");
  }

  /** For a consumer that assigns its own partitions and sees committed records only. */
  public Map<String, Object> consumerSettings() {
    Map<String, Object> settings =
        settings(
            StreamsConfig.CONSUMER_PREFIX,
            Map.of(
                ConsumerConfig.MAX_POLL_RECORDS_CONFIG,
                "2000",
                // Added partitions are found after this long; Kafka's default is 5 minutes.
                ConsumerConfig.METADATA_MAX_AGE_CONFIG,
                "5000"));
    settings.remove(ConsumerConfig.GROUP_ID_CONFIG);
    settings.remove(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG);
    settings.remove(ConsumerConfig.GROUP_PROTOCOL_CONFIG);
    settings.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, "false");
    settings.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
    settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
    settings.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, "false");
    return settings;
  }

  public Map<String, Object> producerSettings() {
    Map<String, Object> settings = settings(StreamsConfig.PRODUCER_PREFIX, PRODUCER_DEFAULTS);
    // If a partition refuses a producer's first batch and takes its second, the first is lost for
    // good (KAFKA-15591). That can happen on any new partition, whoever made it.
    settings.putIfAbsent(ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION, "1");
    return settings;
  }

  public Map<String, Object> adminSettings() {
    return settings(StreamsConfig.ADMIN_CLIENT_PREFIX, Map.of());
  }

  /** The aligners' group. It takes the topics' prefix, so that no group spans two deployments. */
  public String applicationId() {
    return topics.prefix() + properties.getOrDefault(StreamsConfig.APPLICATION_ID_CONFIG, "weft");
  }

  /** The start of the names of the retraining jobs' groups and topics. */
  public String retrainingId() {
    return applicationId() + "-retraining";
  }

  /** The group of the application that pairs the sentences of documents. */
  public String documentsId() {
    return applicationId() + "-documents";
  }

  /**
   * For pairs without labels. Every aligner reads version 1, which holds all of those. A registry
   * tells any reader the schema, and may take no other than the newest.
   */
  public WeftSerdes serdesForInput() {
    return serdes.writingVersion(
        recordVersion.orElse(serdes.encoding() == Encoding.AVRO ? 1 : serdes.version()));
  }

  /** The topic of {@link RoundRequest}s. */
  public String roundRequests() {
    return retrainingId() + "-requests";
  }

  /** The topic that Kafka Streams keeps the waiting store in. */
  public String waitingChangelog() {
    return applicationId() + "-" + WAITING_STORE + "-changelog";
  }

  /** For Kafka Streams: Weft's defaults, then the given ones, then the user's properties. */
  public Properties streamsSettings(String applicationId, Map<String, String> defaults) {
    Properties settings = new Properties();
    settings.putAll(PRODUCER_DEFAULTS);

    settings.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
    // The tasks of a killed instance move after this long; Kafka's default is 45 s.
    settings.put(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, "15000");
    // A thread that drains the waiting store polls between its rounds; the default is 100 ms.
    settings.put(StreamsConfig.POLL_MS_CONFIG, "25");
    settings.putAll(defaults);
    settings.putAll(properties);
    settings.put(StreamsConfig.APPLICATION_ID_CONFIG, applicationId);
    // Whatever the guarantee, half of a model's transaction must never reach the store.
    settings.put(
        StreamsConfig.globalConsumerPrefix(ConsumerConfig.ISOLATION_LEVEL_CONFIG),
        "read_committed");
    return settings;
  }

  public KafkaConsumer<byte[], byte[]> consumer() {
    return new KafkaConsumer<>(
        consumerSettings(), new ByteArrayDeserializer(), new ByteArrayDeserializer());
  }

  public KafkaProducer<byte[], byte[]> producer() {
    return new KafkaProducer<>(
        producerSettings(), new ByteArraySerializer(), new ByteArraySerializer());
  }

  /** For a read of some topics, which it names. */
  public Standstill standstill(String topics) {
    return new Standstill(consumerSettings(), topics, time);
  }

  public ModelFollower follow(LiveModels models) {
    return ModelFollower.start(topics.models(), consumerSettings(), models, time);
  }

  public ModelTopic modelTopic() {
    return new ModelTopic(topics.models(), consumerSettings(), producerSettings(), time);
  }

  private Map<String, Object> settings(String prefix, Map<String, String> defaults) {
    Map<String, Object> settings = new HashMap<>(defaults);
    settings.putAll(properties);
    settings.putAll(propertiesUnder(prefix));
    return settings;
  }

  /** The properties that start with a prefix, by the rest of their name. */
  Map<String, String> propertiesUnder(String prefix) {
    return properties.entrySet().stream()
        .filter(entry -> entry.getKey().startsWith(prefix))
        .collect(
            Collectors.toMap(
                entry -> entry.getKey().substring(prefix.length()), Map.Entry::getValue));
  }

  /** Leaves the properties out: they may hold secrets. */
  @Override
  public String toString() {
    return "the cluster at " + bootstrapServers();
  }
}
