package dev.weft.store;

import dev.weft.alignment.flow.Description;
import dev.weft.alignment.text.Languages;
import dev.weft.avro.ModelCatalog;
import dev.weft.avro.ModelManifest;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The model versions on a cluster. Not thread-safe.
 *
 * <p>Every change is one Kafka transaction, and all writers share one transactional id. Starting a
 * change therefore aborts what a killed writer left open and fences any other, so the catalog that
 * a writer then reads is the one that it replaces.
 */
public final class ModelTopic implements AutoCloseable {
  /** Versions kept for each language pair; the chunks of older ones are deleted. */
  public static final int KEPT_VERSIONS = 3;

  private static final Logger LOG = LoggerFactory.getLogger(ModelTopic.class);
  private static final int ATTEMPTS = 6;

  private final String topic;
  private final Map<String, Object> producerSettings;
  private final ModelTopicReader reader;

  /** The consumer settings must read committed records only. */
  public ModelTopic(
      String topic, Map<String, Object> consumerSettings, Map<String, Object> producerSettings) {
    this.topic = topic;
    this.producerSettings = new HashMap<>(producerSettings);
    this.producerSettings.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, "weft-publisher-" + topic);
    this.producerSettings.put(
        ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, (int) Duration.ofMinutes(2).toMillis());
    reader = new ModelTopicReader(consumerSettings, topic);
  }

  /** The catalog of every language pair. One that cannot be read is logged and left out. */
  public List<ModelCatalog> catalogs() {
    List<ModelCatalog> catalogs = new ArrayList<>();
    reader
        .catalogs()
        .forEach(
            (key, bytes) -> {
              try {
                catalogs.add(ModelRecords.decode(bytes));
              } catch (SerializationException e) {
                LOG.warn("the record {} on {} is unreadable: {}", key, topic, e.getMessage());
              }
            });
    return catalogs;
  }

  /** The live version of a language pair, if it has one. */
  public Optional<String> live(Languages languages) throws IOException {
    return catalog(languages).map(ModelCatalog::getLive);
  }

  /** The live version of a language pair, then the kept ones before it. */
  public List<String> liveAndOlder(Languages languages) throws IOException {
    return ModelRecords.liveAndOlder(existing(catalog(languages), languages)).stream()
        .map(ModelManifest::getVersion)
        .toList();
  }

  /** One that cannot be read may be a newer release's, and replacing it would retire its models. */
  private Optional<ModelCatalog> catalog(Languages languages) throws IOException {
    String key = ModelRecords.catalogKey(languages);
    try {
      return Optional.ofNullable(reader.catalogs().get(key)).map(ModelRecords::decode);
    } catch (SerializationException e) {
      throw new IOException(
          "the record %s on %s is unreadable (%s); upgrade Weft, or write a tombstone under that key to start afresh"
              .formatted(key, topic, e.getMessage()),
          e);
    }
  }

  /** The file of a version, or of the live one for null. */
  public ModelFile pull(Languages languages, @Nullable String version) throws IOException {
    ModelCatalog catalog = existing(catalog(languages), languages);
    ModelManifest manifest = existing(catalog, version != null ? version : catalog.getLive());
    return ModelRecords.file(
        languages, manifest, reader.chunks(chunkKeys(languages, manifest))::get);
  }

  /**
   * Publishes a model and makes it live.
   *
   * @param mayReplace is asked about the version that is live at that moment
   * @return the new version, or empty if {@code mayReplace} said no
   */
  public Optional<String> publish(
      ModelFile file, Description description, Predicate<Optional<String>> mayReplace)
      throws IOException {
    Languages languages = description.languages();
    ModelManifest manifest = ModelRecords.manifest(file, description);
    return change(
        languages,
        (before, write) -> {
          if (!mayReplace.test(before.map(ModelCatalog::getLive))) {
            // An attempt that was reported as failed may have been committed all the same.
            return before.map(ModelCatalog::getLive).filter(manifest.getVersion()::equals);
          }
          List<ModelManifest> versions = new ArrayList<>(List.of(manifest));
          // The outgoing live version comes next, so that a rollback returns to it.
          before.ifPresent(
              catalog ->
                  catalog.getVersions().stream()
                      .filter(old -> !old.getVersion().equals(manifest.getVersion()))
                      .sorted(
                          Comparator.comparing(old -> !old.getVersion().equals(catalog.getLive())))
                      .limit(KEPT_VERSIONS - 1)
                      .forEach(versions::add));
          ModelRecords.writeChunks(languages, manifest, file, write::accept);
          write.accept(
              ModelRecords.catalogKey(languages),
              ModelRecords.encode(
                  ModelRecords.catalog(languages, manifest.getVersion(), versions)));
          retireAllBut(versions, languages, write);
          return Optional.of(manifest.getVersion());
        });
  }

  private void retireAllBut(List<ModelManifest> versions, Languages languages, Writer write) {
    Set<String> retired = new TreeSet<>(reader.chunkKeys());
    retired.removeIf(key -> !key.startsWith(ModelRecords.chunkPrefix(languages)));
    versions.forEach(kept -> retired.removeAll(chunkKeys(languages, kept)));
    retired.forEach(key -> write.accept(key, null));
  }

  /** Makes a kept version live, or for null the one before the live one; returns that version. */
  public String rollback(Languages languages, @Nullable String version) throws IOException {
    // Chosen once, or a change that is tried again could go back two steps.
    String chosen = version != null ? version : previous(existing(catalog(languages), languages));
    return change(
        languages,
        (before, write) -> {
          ModelCatalog catalog = existing(before, languages);
          catalog.setLive(existing(catalog, chosen).getVersion());
          write.accept(ModelRecords.catalogKey(languages), ModelRecords.encode(catalog));
          return chosen;
        });
  }

  private String previous(ModelCatalog catalog) throws IOException {
    int older = catalog.getVersions().indexOf(existing(catalog, catalog.getLive())) + 1;
    if (older == catalog.getVersions().size()) {
      throw new IOException(
          ModelRecords.languagesOf(catalog)
              + " has no version before "
              + catalog.getLive()
              + "; see weft models list");
    }
    return catalog.getVersions().get(older).getVersion();
  }

  private <R> R change(Languages languages, Change<R> change) throws IOException {
    for (int attempt = 1; ; attempt++) {
      KafkaProducer<String, byte[]> producer =
          new KafkaProducer<>(producerSettings, new StringSerializer(), new ByteArraySerializer());
      try {
        producer.initTransactions();
        producer.beginTransaction();
        // A first write makes sure that the markers of earlier transactions have reached the topic.
        long start = offsetOf(producer.send(new ProducerRecord<>(topic, 0, "lock", null)));
        R result = applyOrAbort(producer, languages, change);
        producer.commitTransaction();
        // A commit returns before its marker is written, and callers expect to read their change.
        reader.readPast(start);
        return result;
      } catch (KafkaException e) {
        if (attempt == ATTEMPTS || !mayPass(e)) {
          throw e;
        }
        LOG.info(
            "a change to {} failed, perhaps because of another publisher; trying again: {}",
            topic,
            e.getMessage());
        LockSupport.parkNanos(
            Duration.ofMillis(ThreadLocalRandom.current().nextLong(250L << attempt)).toNanos());
      } finally {
        producer.close(Duration.ZERO);
      }
    }
  }

  private <R> R applyOrAbort(
      KafkaProducer<String, byte[]> producer, Languages languages, Change<R> change)
      throws IOException {
    try {
      // A failed send makes the commit fail, so the futures need no check.
      return change.apply(
          catalog(languages),
          (key, value) -> {
            Future<RecordMetadata> unused =
                producer.send(new ProducerRecord<>(topic, 0, key, value));
          });
    } catch (IOException e) {
      producer.abortTransaction();
      throw e;
    }
  }

  private static long offsetOf(Future<RecordMetadata> sent) {
    try {
      return sent.get().offset();
    } catch (ExecutionException e) {
      throw new KafkaException(e.getCause());
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    }
  }

  /** Being fenced shows as any of half a dozen errors, so the lasting ones are named instead. */
  private static boolean mayPass(@Nullable Throwable e) {
    return e == null
        || (!(e instanceof InterruptException
                || e instanceof TimeoutException
                || e instanceof AuthenticationException
                || e instanceof AuthorizationException)
            && mayPass(e.getCause()));
  }

  private static Set<String> chunkKeys(Languages languages, ModelManifest manifest) {
    return IntStream.range(0, manifest.getChunks())
        .mapToObj(n -> ModelRecords.chunkKey(languages, manifest.getVersion(), n))
        .collect(Collectors.toSet());
  }

  private ModelCatalog existing(Optional<ModelCatalog> catalog, Languages languages)
      throws IOException {
    return catalog.orElseThrow(
        () ->
            new IOException(
                "the topic "
                    + topic
                    + " has no model for "
                    + languages
                    + "; see weft models list"));
  }

  private ModelManifest existing(ModelCatalog catalog, String version) throws IOException {
    return ModelRecords.find(catalog, version)
        .orElseThrow(
            () ->
                new IOException(
                    "the topic "
                        + topic
                        + " has no version "
                        + version
                        + " for "
                        + ModelRecords.languagesOf(catalog)
                        + "; see weft models list"));
  }

  @Override
  public void close() {
    reader.close();
  }

  private interface Writer {
    void accept(String key, byte @Nullable [] value);
  }

  private interface Change<R> {
    R apply(Optional<ModelCatalog> before, Writer write) throws IOException;
  }
}
