package dev.weft.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.avro.AlignedPair;
import dev.weft.schemas.Encoding;
import dev.weft.schemas.WeftSerdes;
import java.math.BigDecimal;
import org.apache.kafka.common.serialization.Serializer;

/** The ways to print a result. */
public enum OutputFormat {
  PHARAOH,
  SCORES,
  JSONL;

  /** The text of a result, with its line end. */
  String format(Result result) {
    return switch (this) {
      case PHARAOH -> result.links() + "\n";
      case SCORES -> decimal(result.score()) + "\n";
      case JSONL -> new String(Json.RESULTS.serialize("", result.record().get()), UTF_8) + "\n";
    };
  }

  /** What holds the place of a pair that has no result. */
  String placeholder() {
    return this == SCORES ? decimal(0) + "\n" : "\n";
  }

  private static String decimal(float score) {
    return BigDecimal.valueOf(Math.round(score * 10_000), 4).toPlainString();
  }

  /** Loaded on first use, as Avro takes a while to start. */
  private static final class Json {
    static final Serializer<AlignedPair> RESULTS =
        new WeftSerdes(Encoding.JSON, null).alignedPair().serializer();
  }
}
