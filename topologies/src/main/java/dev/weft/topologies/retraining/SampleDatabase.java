package dev.weft.topologies.retraining;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.rocksdb.CompressionType;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.Status;
import org.rocksdb.WriteBatch;
import org.rocksdb.WriteOptions;

/**
 * The job's state in RocksDB. Pairs, counters and input offsets change in one batch, so after a
 * crash they agree. Keys are text:
 *
 * <ul>
 *   <li>{@code format}: the version of this layout
 *   <li>{@code pairs}: how many are stored. RocksDB can open a damaged folder with some missing.
 *   <li>{@code offset/TOPIC_ID/PARTITION}: the next offset to read
 *   <li>{@code new/SOURCE/TARGET}: pairs admitted since the last round
 *   <li>{@code pair/SOURCE/TARGET/HASH}: a pair to train on, in single-object encoding
 *   <li>{@code held/SOURCE/TARGET/HASH}: a held-out pair
 * </ul>
 *
 * <p>Version 1 lacks {@code pairs}, and has the topic's name for its id. Nothing tells whether such
 * an offset belongs to the topic that has the name now, so it is never used.
 */
final class SampleDatabase implements AutoCloseable {
  private static final String FORMAT_KEY = "format";
  private static final long FORMAT_VERSION = 2;

  private final Path folder;
  private final Options options;
  private final WriteOptions writeOptions;
  private final WriteBatch batch;
  private final RocksDB db;

  SampleDatabase(Path folder) throws IOException {
    this.folder = Files.createDirectories(folder);
    RocksDB.loadLibrary();
    options =
        new Options()
            .setCreateIfMissing(true)
            .setKeepLogFileNum(2)
            .setCompressionType(CompressionType.LZ4_COMPRESSION);
    writeOptions = new WriteOptions();
    batch = new WriteBatch();
    try {
      db = RocksDB.open(options, folder.toString());
    } catch (RocksDBException e) {
      closeSettings();
      if (String.valueOf(e.getMessage()).contains("LOCK")) {
        throw new IOException(
            "the sample in " + folder + " is in use; each retraining job needs its own --data-dir",
            e);
      }
      throw failed(e);
    }
  }

  /** Takes over the folder of an earlier release, and refuses that of a later one. */
  void requireFormat() throws IOException {
    long format = numbers(FORMAT_KEY).getOrDefault("", FORMAT_VERSION);
    if (format > FORMAT_VERSION) {
      throw new IOException(
          "the sample in %s has format version %d, and this release reads up to %d; upgrade Weft"
              .formatted(folder, format, FORMAT_VERSION));
    }
    put(FORMAT_KEY, FORMAT_VERSION);
  }

  void put(String key, long number) {
    put(key, Long.toString(number).getBytes(UTF_8));
  }

  void put(String key, byte[] value) {
    run(() -> batch.put(key.getBytes(UTF_8), value));
  }

  void delete(String key) {
    run(() -> batch.delete(key.getBytes(UTF_8)));
  }

  /** Applies the changes since the last commit, all or none. */
  void commit() {
    run(() -> db.write(writeOptions, batch));
    batch.clear();
  }

  /** A committed value. */
  byte[] get(String key) {
    try {
      return requireNonNull(db.get(key.getBytes(UTF_8)), key);
    } catch (RocksDBException e) {
      throw failed(e);
    }
  }

  /** The numbers under a prefix, by the rest of their key. */
  Map<String, Long> numbers(String prefix) {
    Map<String, Long> numbers = new HashMap<>();
    scan(prefix, (rest, value) -> numbers.put(rest, Long.valueOf(new String(value.get(), UTF_8))));
    return numbers;
  }

  /** Gives what was committed under a prefix when the scan began. Any thread may scan. */
  void scan(String prefix, BiConsumer<String, Supplier<byte[]>> action) {
    try (RocksIterator entries = db.newIterator()) {
      for (entries.seek(prefix.getBytes(UTF_8)); entries.isValid(); entries.next()) {
        String key = new String(entries.key(), UTF_8);
        if (!key.startsWith(prefix)) {
          break;
        }
        action.accept(key.substring(prefix.length()), entries::value);
      }
      run(entries::status);
    }
  }

  private void run(Call call) {
    try {
      call.run();
    } catch (RocksDBException e) {
      throw failed(e);
    }
  }

  private RuntimeException failed(RocksDBException cause) {
    Status status = cause.getStatus();
    if ((status != null && status.getCode() == Status.Code.Corruption)
        || String.valueOf(cause.getMessage()).contains("No such file")) {
      return new DamagedSampleException(String.valueOf(cause.getMessage()));
    }
    return new UncheckedIOException(
        new IOException("the sample in " + folder + " failed: " + cause.getMessage(), cause));
  }

  @Override
  public void close() {
    db.close();
    closeSettings();
  }

  private void closeSettings() {
    batch.close();
    writeOptions.close();
    options.close();
  }

  private interface Call {
    void run() throws RocksDBException;
  }
}
