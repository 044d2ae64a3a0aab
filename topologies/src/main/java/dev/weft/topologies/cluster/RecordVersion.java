package dev.weft.topologies.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.avro.ModelManifest;
import dev.weft.schemas.RegistryUnavailableException;
import dev.weft.schemas.UndecodableException;
import dev.weft.schemas.WeftSerdes;
import dev.weft.store.ModelTopic;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ExecutionException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The version of the results that a deployment writes. Its consumers may know no later one, so it
 * stays until the operator chooses another. It is a note on the models topic; a deployment of an
 * earlier release has none, and shows it by its last result. Thread-safe.
 */
public final class RecordVersion {
  public static final String KEY = ModelTopic.NOTE_PREFIX + "record-version";

  private static final Logger LOG = LoggerFactory.getLogger(RecordVersion.class);
  private static final Pattern NOTE = Pattern.compile("1 ([1-9]\\d{0,5})");

  /** That of a new deployment. */
  private static final int USUAL = 2;

  private final OptionalInt chosen;
  private final int shown;
  private volatile OptionalInt noted = OptionalInt.empty();

  private RecordVersion(OptionalInt chosen, int shown) {
    this.chosen = chosen;
    this.shown = shown;
  }

  /** One that no note changes. */
  public static RecordVersion fixed(int version) {
    return new RecordVersion(OptionalInt.of(version), version);
  }

  /** A cluster's, before its note is known. */
  public static RecordVersion of(Cluster cluster) {
    return new RecordVersion(
        cluster.recordVersion(), cluster.recordVersion().orElseGet(() -> shownBy(cluster)));
  }

  private static int shownBy(Cluster cluster) {
    try (Tail tail = new Tail(cluster)) {
      Optional<ConsumerRecord<byte[], byte[]>> last = tail.newest(cluster.topics().alignedPairs());
      if (last.isPresent()) {
        return cluster
            .serdes()
            .versionOfResult(last.get().topic(), last.get().headers(), last.get().value());
      }
    } catch (AuthorizationException | UndecodableException | RegistryUnavailableException e) {
      LOG.debug("the last result does not tell the record version", e);
    }
    return hasRunOnlyAsTheFirstRelease(cluster) ? 1 : USUAL;
  }

  /** For a deployment whose results have expired: only that release made models of format 1. */
  private static boolean hasRunOnlyAsTheFirstRelease(Cluster cluster) {
    try (AdminCalls calls = new AdminCalls(cluster)) {
      if (GroupCalls.offsets(cluster.applicationId(), calls).isEmpty()) {
        return false;
      }
    }
    try (ModelTopic topic = cluster.modelTopic()) {
      return topic.catalogs().stream()
              .flatMap(catalog -> catalog.getVersions().stream())
              .mapToInt(ModelManifest::getFormatVersion)
              .max()
              .orElse(0)
          == 1;
    }
  }

  /** Takes the note, or its tombstone. */
  public RecordVersion note(@Nullable String text) {
    noted = in(text);
    return this;
  }

  /** The version in a note, if it has one. */
  public static OptionalInt in(@Nullable String text) {
    Matcher note = NOTE.matcher(Objects.requireNonNullElse(text, ""));
    return note.matches() ? OptionalInt.of(Integer.parseInt(note.group(1))) : OptionalInt.empty();
  }

  /** The version to write now. Whoever reads a version of a later release reads this one's too. */
  public int current() {
    return chosen.orElse(Math.min(noted.orElse(shown), new WeftSerdes().version()));
  }

  /**
   * Writes the note if there is none, or the operator has chosen another. Call it once it is known.
   */
  public void announce(Cluster cluster) {
    int version = current();
    if (version < cluster.serdes().version()) {
      LOG.info(
          "results have record version {}, without labels and unmatched stretches; raise --record-version once every consumer reads a later one",
          version);
    }
    if (noted.isPresent() && (chosen.isEmpty() || chosen.equals(noted))) {
      return;
    }
    KafkaProducer<byte[], byte[]> producer = cluster.producer();
    try {
      producer
          .send(
              new ProducerRecord<>(
                  cluster.topics().models(),
                  0,
                  KEY.getBytes(UTF_8),
                  ("1 " + version).getBytes(UTF_8)))
          .get();
    } catch (ExecutionException e) {
      LOG.warn(
          "the record version is not noted on {} yet: {}",
          cluster.topics().models(),
          e.getMessage());
    } catch (InterruptException | InterruptedException e) {
      LOG.debug("stopped before the record version was noted", e);
    } finally {
      producer.close(Duration.ZERO);
    }
  }
}
