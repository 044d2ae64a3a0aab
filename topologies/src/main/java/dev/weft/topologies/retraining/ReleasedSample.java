package dev.weft.topologies.retraining;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.avro.SentencePair;
import dev.weft.records.PairRecords;
import dev.weft.schemas.WeftSerdes;
import dev.weft.topologies.cluster.Cluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.utils.Utils;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.Status;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes over the sample that a job of release 0.1.0 kept in a RocksDB of its own. Its pairs go the
 * way of all input, so a takeover that is cut short and repeated does no harm.
 *
 * <p>The keys that matter are {@code format}, and {@code pair/} and {@code held/} before {@code
 * SOURCE/TARGET/HASH} for a pair in single-object encoding. The offsets are of no use, as format 1
 * does not say which topic they belong to.
 */
final class ReleasedSample {
  private static final Logger LOG = LoggerFactory.getLogger(ReleasedSample.class);
  private static final int NEWEST_FORMAT = 2;

  private ReleasedSample() {}

  /** Sends the pairs of a folder, if it is there, and then sets the folder aside. */
  static void takeOver(Path folder, Cluster cluster, String topic, int partitions)
      throws IOException {
    if (!Files.isDirectory(folder)) {
      return;
    }
    List<Future<RecordMetadata>> sent = new ArrayList<>();
    Optional<String> damage;
    try (KafkaProducer<byte[], byte[]> producer = cluster.producer()) {
      damage =
          read(
              folder,
              pair -> {
                String name = SampleRecords.nameOf(PairRecords.languagesOf(pair));
                sent.add(
                    producer.send(
                        new ProducerRecord<>(
                            topic,
                            SampleRecords.partitionOf(name, partitions),
                            name.getBytes(UTF_8),
                            SampleRecords.encode(pair))));
                if (sent.size() == Short.MAX_VALUE) {
                  await(sent);
                }
              });
      await(sent);
    }
    Path aside =
        folder.resolveSibling(folder.getFileName() + (damage.isPresent() ? ".damaged" : ".old"));
    Utils.delete(aside.toFile());
    Files.move(folder, aside);
    damage.ifPresentOrElse(
        why ->
            LOG.warn(
                "took over what could be read of the damaged sample that is now in {}: {}",
                aside,
                why),
        () -> LOG.info("took over the sample of an earlier release; {} can be deleted", aside));
  }

  private static void await(List<Future<RecordMetadata>> sent) {
    try {
      for (Future<RecordMetadata> one : sent) {
        one.get();
      }
      sent.clear();
    } catch (ExecutionException e) {
      throw new KafkaException(e.getCause());
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    }
  }

  /** Gives each pair, and says what is damaged, if anything. */
  static Optional<String> read(Path folder, Consumer<SentencePair> action) throws IOException {
    RocksDB.loadLibrary();
    Deserializer<SentencePair> pairs = new WeftSerdes().sentencePair().deserializer();
    try (Options options = new Options();
        RocksDB db = RocksDB.open(options, folder.toString());
        RocksIterator entries = db.newIterator()) {
      byte[] format = db.get("format".getBytes(UTF_8));
      if (format != null && Long.parseLong(new String(format, UTF_8)) > NEWEST_FORMAT) {
        throw new IOException("the sample in " + folder + " has an unknown format; move it away");
      }
      for (entries.seekToFirst(); entries.isValid(); entries.next()) {
        String key = new String(entries.key(), UTF_8);
        if (key.startsWith("pair/") || key.startsWith("held/")) {
          action.accept(pairs.deserialize("", entries.value()));
        }
      }
      entries.status();
      return Optional.empty();
    } catch (RocksDBException e) {
      String why = String.valueOf(e.getMessage());
      if (why.contains("LOCK")) {
        throw new IOException(
            "the sample in " + folder + " is in use; stop the job that has it", e);
      }
      if (e.getStatus() != null
          && e.getStatus().getCode() == Status.Code.IOError
          && !why.contains("No such file")) {
        throw new IOException("cannot read the sample in " + folder + ": " + why, e);
      }
      return Optional.of(why);
    }
  }
}
