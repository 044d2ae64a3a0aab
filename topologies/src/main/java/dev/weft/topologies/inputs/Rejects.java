package dev.weft.topologies.inputs;

import dev.weft.alignment.messages.Excerpt;
import dev.weft.avro.RejectedPair;
import dev.weft.schemas.Topics;
import dev.weft.schemas.WeftSerdes;
import dev.weft.topologies.recovery.RegistryRetry;
import java.nio.ByteBuffer;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Makes the record that an input gets on {@code rejected-pairs}. It always fits the topic. */
public final class Rejects {
  private static final int MAX_ENVELOPE_BYTES = 20_000;

  /**
   * Small enough that a reject fits in a record even as base64 in JSON, beside its other fields.
   */
  private static final int MAX_COPIED_BYTES = 700_000;

  private static final int MAX_TEXT_CHARS = 1000;

  private final String topic;
  private final Serializer<RejectedPair> serializer;
  private final RegistryRetry registry;

  public Rejects(Topics topics, WeftSerdes serdes, RegistryRetry registry) {
    topic = topics.rejectedPairs();
    serializer = serdes.rejectedPair().serializer();
    this.registry = registry;
  }

  public Record<byte[], byte[]> of(
      Input input, @Nullable String id, RejectReason reason, String detail, long timestampMs) {
    byte[] original = input.record().value();
    boolean keepsEnvelope = input.sizeWith(new byte[0]) <= MAX_ENVELOPE_BYTES;
    RejectedPair record =
        new RejectedPair(
            id == null ? null : Excerpt.of(id, MAX_TEXT_CHARS),
            reason.code(),
            Excerpt.of(detail, MAX_TEXT_CHARS),
            input.topic(),
            input.partition(),
            input.offset(),
            original == null
                ? null
                : ByteBuffer.wrap(original, 0, Math.min(original.length, MAX_COPIED_BYTES)),
            !keepsEnvelope || (original != null && original.length > MAX_COPIED_BYTES));
    return new Record<>(
        keepsEnvelope ? input.record().key() : null,
        registry.call(() -> serializer.serialize(topic, record)),
        timestampMs,
        keepsEnvelope ? input.passingHeaders() : null);
  }
}
