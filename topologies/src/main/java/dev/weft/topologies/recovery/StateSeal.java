package dev.weft.topologies.recovery;

import dev.weft.store.AtomicFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.apache.kafka.common.Uuid;

/**
 * Vouches for a folder of state stores between a clean stop and the next start. Kafka Streams
 * cannot: it fails on some damage, misses other damage, and applies its offsets to whichever topic
 * has the name now. A folder without a valid seal is rebuilt from the topics.
 *
 * <p>The seal is a properties file beside the folder, with {@code format}, the time in {@code
 * sealed}, {@code topic/NAME} for each id, and {@code file/PATH} for each length and CRC-32C.
 */
public final class StateSeal {
  private static final String FORMAT = "1";
  private static final String SEALED = "sealed";

  private final Path folder;
  private final Path file;
  private final Map<String, Uuid> topics;

  /** For the stores in a folder, which mirror the topics with these ids. */
  public StateSeal(Path folder, Map<String, Uuid> topics) {
    this.folder = folder;
    this.topics = topics;
    file = folder.resolveSibling(folder.getFileName() + ".seal");
  }

  /** Whether there are any stores to judge. */
  public boolean hasState() throws IOException {
    return !storeFiles().isEmpty();
  }

  /** Seals the folder, whose stores must be closed. */
  public void seal(Instant now) throws IOException {
    Properties seal = new Properties();
    seal.putAll(topicEntries());
    seal.putAll(fileEntries());
    seal.put("format", FORMAT);
    seal.put(SEALED, now.toString());
    try (AtomicFile out = new AtomicFile(file)) {
      seal.store(out.out(), null);
      out.commit();
    }
  }

  /**
   * Removes the seal, and says why the folder cannot be trusted, if so.
   *
   * @param oldest stores from before this may have missed tombstones
   */
  public Optional<String> open(Instant oldest) throws IOException {
    if (!Files.exists(file)) {
      return Optional.of("no clean stop is on record");
    }
    Properties seal = new Properties();
    try (InputStream in = Files.newInputStream(file)) {
      seal.load(in);
      return objection(seal, oldest);
    } catch (IOException | IllegalArgumentException | DateTimeParseException e) {
      return Optional.of("it cannot be read (" + e.getMessage() + ")");
    } finally {
      Files.delete(file);
    }
  }

  private Optional<String> objection(Properties seal, Instant oldest) throws IOException {
    if (!FORMAT.equals(seal.getProperty("format"))) {
      return Optional.of("its seal is damaged, or from a later release");
    }
    if (Instant.parse(seal.getProperty(SEALED, "")).isBefore(oldest)) {
      return Optional.of("it was last used at " + seal.getProperty(SEALED));
    }
    Optional<String> topic = difference(seal, "topic/", topicEntries());
    return topic.isPresent()
        ? topic.map(name -> "it belongs to another topic named " + name)
        : difference(seal, "file/", fileEntries()).map(name -> name + " has changed");
  }

  private static Optional<String> difference(
      Properties seal, String kind, Map<String, String> now) {
    return Stream.concat(seal.stringPropertyNames().stream(), now.keySet().stream())
        .filter(key -> key.startsWith(kind) && !Objects.equals(seal.getProperty(key), now.get(key)))
        .map(key -> key.substring(kind.length()))
        .sorted()
        .findFirst();
  }

  private Map<String, String> topicEntries() {
    Map<String, String> entries = new HashMap<>();
    topics.forEach((name, id) -> entries.put("topic/" + name, id.toString()));
    return entries;
  }

  private Map<String, String> fileEntries() throws IOException {
    Map<String, String> entries = new HashMap<>();
    for (Path path : storeFiles()) {
      try (CheckedInputStream in =
          new CheckedInputStream(Files.newInputStream(path), new CRC32C())) {
        long length = in.transferTo(OutputStream.nullOutputStream());
        entries.put(
            "file/" + folder.relativize(path),
            length + " " + Long.toHexString(in.getChecksum().getValue()));
      }
    }
    return entries;
  }

  /** The files at the top are Kafka's lock and process id, which it writes at every start. */
  private List<Path> storeFiles() throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths
          .filter(path -> Files.isRegularFile(path) && !folder.equals(path.getParent()))
          .toList();
    }
  }
}
