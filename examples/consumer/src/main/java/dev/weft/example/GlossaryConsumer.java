package dev.weft.example;

import dev.weft.avro.AlignedPair;
import dev.weft.schemas.Topics;
import dev.weft.schemas.WeftSerdes;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.StringDeserializer;

/** A downstream consumer: prints the word pairs that Weft is sure of, as they are aligned. */
public final class GlossaryConsumer {
  private static final float MIN_SCORE = 0.5f;
  private static final float MIN_CONFIDENCE = 0.9f;

  private GlossaryConsumer() {}

  /** The confident links of a pair that is likely a translation, as {@code source<TAB>target}. */
  static List<String> entries(AlignedPair pair) {
    if (pair.getScore() < MIN_SCORE) {
      return List.of();
    }
    return pair.getLinks().stream()
        .filter(link -> link.getConfidence() >= MIN_CONFIDENCE)
        .map(
            link ->
                pair.getSourceTokens().get(link.getSource()).getText()
                    + "\t"
                    + pair.getTargetTokens().get(link.getTarget()).getText())
        .toList();
  }

  /** The arguments are the address of a broker, and perhaps how many results to read. */
  public static void main(String[] args) {
    Map<String, Object> settings =
        Map.of(
            "bootstrap.servers", args[0],
            "group.id", "glossary",
            "auto.offset.reset", "earliest",
            // Without this, results of aborted transactions are read too.
            "isolation.level", "read_committed");
    try (KafkaConsumer<String, AlignedPair> consumer =
        new KafkaConsumer<>(
            settings, new StringDeserializer(), new WeftSerdes().alignedPair().deserializer())) {
      consumer.subscribe(List.of(Topics.DEFAULT.alignedPairs()));
      for (long left = args.length > 1 ? Long.parseLong(args[1]) : Long.MAX_VALUE; left > 0; ) {
        ConsumerRecords<String, AlignedPair> results = consumer.poll(Duration.ofSeconds(1));
        results.forEach(record -> entries(record.value()).forEach(System.out::println));
        left -= results.count();
      }
    }
  }
}
