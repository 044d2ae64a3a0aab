package dev.weft.cli.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.avro.AlignedPair;
import dev.weft.avro.RejectedPair;
import dev.weft.cli.commands.Subcommand;
import dev.weft.cli.console.Environment;
import dev.weft.cli.options.OutputOptions;
import dev.weft.cli.options.UsageException;
import dev.weft.cli.output.Output;
import dev.weft.formats.OutputFormat;
import dev.weft.formats.parquet.ParquetResults;
import dev.weft.formats.results.Printer;
import dev.weft.formats.results.Result;
import dev.weft.schemas.Encoding;
import dev.weft.schemas.UndecodableException;
import dev.weft.schemas.WeftSerdes;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.TopicCursor;
import java.io.IOException;
import java.util.function.BiFunction;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weft read}. */
@Command(
    name = "read",
    description =
        "Prints aligned-pairs from its start. Partitions have no common order, so the default format is jsonl, which has the ids.")
public final class ReadCommand implements Subcommand {
  @Option(names = "--rejected", description = "Print rejected-pairs, as JSON lines.")
  private boolean rejected;

  @Option(
      names = "--topic",
      paramLabel = "NAME",
      description = "Print the results on this topic, such as realigned-pairs.")
  private @Nullable String otherTopic;

  @Option(
      names = {"-f", "--follow"},
      description = "Wait for more, in place of stopping at the present end.")
  private boolean follow;

  @Option(
      names = {"-n", "--count"},
      paramLabel = "N",
      description = "Wait for this many records, and stop.")
  private @Nullable Long count;

  @Mixin private final OutputOptions output = new OutputOptions();
  @Mixin private final ClusterOptions kafka = new ClusterOptions();

  @Override
  public void run(Environment environment) throws IOException {
    Printer printer = output.recordPrinter(OutputFormat.JSONL);
    if (output.projectionFiles() != null) {
      throw new UsageException(
          "a topic has no order to match a file with, so --project can only be whitespace here");
    }
    if (rejected && printer.format() instanceof ParquetResults) {
      throw new UsageException("rejects are written as JSON lines, and not as Parquet");
    }
    if (rejected && otherTopic != null) {
      throw new UsageException("--rejected and --topic each name a topic; give one");
    }
    long wanted =
        count == null
            ? Long.MAX_VALUE
            : UsageException.requireRange("--count", count, 0, Long.MAX_VALUE);
    Cluster cluster = kafka.cluster(environment);
    String topic = rejected ? cluster.topics().rejectedPairs() : cluster.topics().alignedPairs();
    if (otherTopic != null) {
      topic = ClusterOptions.topic("--topic", otherTopic, cluster);
      kafka.setup(cluster).require(topic);
    } else {
      kafka.setup(cluster).ensure(topic);
    }
    Output out = output.open(environment);
    BiFunction<Long, ConsumerRecord<byte[], byte[]>, byte[]> render =
        rejected ? rejects(cluster) : results(cluster, printer);
    try (TopicCursor cursor = new TopicCursor(cluster, topic)) {
      cursor.markEnd();
      for (long printed = 0;
          printed < wanted && (follow || count != null || !cursor.reachedEnd());
          out.flush()) {
        for (ConsumerRecord<byte[], byte[]> record : cursor.poll()) {
          try {
            if (printed < wanted && record.value() != null) {
              out.accept(render.apply(printed + 1, record));
              printed++;
            }
          } catch (UndecodableException e) {
            String hint = e.isUnknownSchema() ? "; see --schema-registry" : "";
            throw new IOException(
                "%s-%d offset %d: %s%s"
                    .formatted(topic, record.partition(), record.offset(), e.getMessage(), hint),
                e);
          }
        }
      }
    } catch (InterruptException e) {
      // A signal is the only end of --follow, and what was read until then is the result.
      if (!follow || !Thread.interrupted()) {
        throw e;
      }
    }
    out.commit();
  }

  private static BiFunction<Long, ConsumerRecord<byte[], byte[]>, byte[]> results(
      Cluster cluster, Printer printer) {
    Deserializer<AlignedPair> in = cluster.serdes().alignedPair().deserializer();
    return (number, record) ->
        printer.print(
            Result.of(number, in.deserialize(record.topic(), record.headers(), record.value())));
  }

  private static BiFunction<Long, ConsumerRecord<byte[], byte[]>, byte[]> rejects(Cluster cluster) {
    Deserializer<RejectedPair> in = cluster.serdes().rejectedPair().deserializer();
    Serializer<RejectedPair> json = new WeftSerdes(Encoding.JSON, null).rejectedPair().serializer();
    return (number, record) ->
        (new String(
                    json.serialize(
                        "", in.deserialize(record.topic(), record.headers(), record.value())),
                    UTF_8)
                + "\n")
            .getBytes(UTF_8);
  }
}
