package dev.weft.topologies.service;

import dev.weft.alignment.messages.Excerpt;
import dev.weft.alignment.pipeline.Alignment;
import dev.weft.avro.AlignedPair;
import dev.weft.avro.RejectedPair;
import dev.weft.records.PairRecords;
import dev.weft.topologies.cluster.Cluster;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.common.utils.Bytes;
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
  private final Map<Integer, Serializer<AlignedPair>> resultsByVersion = new HashMap<>();
  private final Serializer<RejectedPair> rejects;

  EmitProcessor(WeftTopology.Parts parts) {
    this.parts = parts;

    rejects = parts.serdes().rejectedPair().serializer();
  }

  @Override
  public void process(Record<byte[], InFlight> record) {
    InFlight done =
        record.value() instanceof InFlight.Aligning pair
            ? Containment.attempt(
                WeftTopology.EMIT,
                pair.input(),
                () -> encode(pair),
                fault -> pair.decoded().reject(RejectReason.INTERNAL_ERROR, fault))
            : record.value();
    if (done instanceof InFlight.Encoded result) {
      forward(
          result.input().record().key(),
          result.value().get(),
          result.headers(),
          WeftTopology.ALIGNED_SINK);
    } else {
      emit((InFlight.Rejected) done);
    }
  }

  /** Encoded or rejected. */
  private InFlight encode(InFlight.Aligning pair) {
    long started = parts.metrics().time.nanos();
    Input input = pair.input();
    Alignment aligned = pair.pending().outcome().orElseThrow();
    AlignedPair result = PairRecords.toResult(pair.decoded().pair(), aligned, pair.modelVersion());
    Serializer<AlignedPair> results =
        resultsByVersion.computeIfAbsent(
            parts.models().recordVersion.current(),
            version -> parts.serdes().writingVersion(version).alignedPair().serializer());
    Headers headers = input.passingHeaders();
    byte[] value =
        parts
            .registry()
            .call(() -> results.serialize(parts.topics().alignedPairs(), headers, result));
    long size = Cluster.sizeOf(input.record().key(), value, headers);
    if (size > Cluster.MAX_RECORD_BYTES) {
      return pair.decoded()
          .reject(
              RejectReason.RESULT_TOO_LARGE,
              "the result has %d bytes, over the limit of %d"
                  .formatted(size, Cluster.MAX_RECORD_BYTES));
    }
    parts.metrics().aligned(aligned.details(), result);
    parts.metrics().timed(WeftTopology.EMIT, started);
    return new InFlight.Encoded(input, Bytes.wrap(value), headers);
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
