package dev.weft.topologies.service;

import dev.weft.alignment.groundwork.quoting.Excerpt;
import dev.weft.avro.AlignedPair;
import dev.weft.avro.RejectedPair;
import dev.weft.records.PairRecords;
import dev.weft.topologies.cluster.Cluster;
import java.nio.ByteBuffer;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Encodes the one output of each input, and picks its sink. */
final class EmitProcessor extends ContextualProcessor<byte[], InFlight, byte[], byte[]> {
  /**
   * Small enough that a reject fits in a record even as base64 in JSON, beside its other fields.
   */
  private static final int MAX_COPIED_BYTES = 700_000;

  private static final int MAX_ENVELOPE_BYTES = 20_000;
  private static final int MAX_TEXT_CHARS = 1000;

  private final WeftTopology.Parts parts;
  private final Serializer<AlignedPair> results;
  private final Serializer<RejectedPair> rejects;

  EmitProcessor(WeftTopology.Parts parts) {
    this.parts = parts;
    results = parts.serdes().alignedPair().serializer();
    rejects = parts.serdes().rejectedPair().serializer();
  }

  @Override
  public void process(Record<byte[], InFlight> record) {
    if (record.value() instanceof InFlight.Aligning pair) {
      emit(pair);
    } else {
      emit((InFlight.Rejected) record.value());
    }
  }

  private void emit(InFlight.Aligning pair) {
    long started = System.nanoTime();
    Input input = pair.input();
    AlignedPair result = PairRecords.toResult(pair.pair(), pair.draft(), pair.modelVersion());
    byte[] value =
        parts.registry().call(() -> results.serialize(parts.topics().alignedPairs(), result));
    if (input.sizeWith(value) > Cluster.MAX_RECORD_BYTES) {
      emit(
          pair.reject(
              RejectReason.RESULT_TOO_LARGE,
              "the result has %d bytes, over the limit of %d"
                  .formatted(input.sizeWith(value), Cluster.MAX_RECORD_BYTES)));
      return;
    }
    parts.metrics().aligned(pair.draft(), result);
    parts.metrics().timed(WeftTopology.EMIT, started);
    forward(input.record().key(), value, input.passingHeaders(), WeftTopology.ALIGNED_SINK);
  }

  private void emit(InFlight.Rejected reject) {
    Input input = reject.input();
    byte[] original = input.record().value();
    boolean keepsEnvelope = input.sizeWith(new byte[0]) <= MAX_ENVELOPE_BYTES;
    RejectedPair record =
        new RejectedPair(
            reject.id() == null ? null : Excerpt.of(reject.id(), MAX_TEXT_CHARS),
            reject.reason().code(),
            Excerpt.of(reject.detail(), MAX_TEXT_CHARS),
            input.topic(),
            input.partition(),
            input.offset(),
            original == null
                ? null
                : ByteBuffer.wrap(original, 0, Math.min(original.length, MAX_COPIED_BYTES)),
            !keepsEnvelope || (original != null && original.length > MAX_COPIED_BYTES));
    byte[] value =
        parts.registry().call(() -> rejects.serialize(parts.topics().rejectedPairs(), record));
    parts.metrics().rejected(reject.reason());
    forward(
        keepsEnvelope ? input.record().key() : null,
        value,
        keepsEnvelope ? input.passingHeaders() : null,
        WeftTopology.REJECTED_SINK);
  }

  /**
   * Stamped with the present: under its old time, retention could delete a pair that waited long.
   */
  private void forward(
      byte @Nullable [] key, byte[] value, @Nullable Headers headers, String sink) {
    context().forward(new Record<>(key, value, context().currentSystemTimeMs(), headers), sink);
  }
}
