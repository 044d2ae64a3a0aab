package dev.weft.topologies.inputs;

import dev.weft.schemas.UndecodableException;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.recovery.RegistryRetry;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.kafka.common.serialization.Deserializer;

/** Decodes the value of an input, or says why that cannot be done. */
public record Decoder<T>(Deserializer<T> values, RegistryRetry registry) {
  public <R> R read(
      Input input, Function<T, R> decoded, BiFunction<RejectReason, String, R> rejected) {
    byte[] bytes = input.record().value();
    if (bytes == null) {
      return rejected.apply(RejectReason.NULL_VALUE, "the record has no value");
    }
    if (input.sizeWith(bytes) > Cluster.MAX_STORED_BYTES) {
      return rejected.apply(
          RejectReason.RECORD_TOO_LARGE,
          "the record has %d bytes, over the limit of %d"
              .formatted(input.sizeWith(bytes), Cluster.MAX_STORED_BYTES));
    }
    T value;
    try {
      value =
          registry.call(() -> values.deserialize(input.topic(), input.record().headers(), bytes));
    } catch (UndecodableException e) {
      return rejected.apply(
          e.isUnknownSchema() ? RejectReason.UNKNOWN_SCHEMA : RejectReason.UNDECODABLE,
          String.valueOf(e.getMessage()));
    }
    return decoded.apply(value);
  }
}
