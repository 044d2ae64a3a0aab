package dev.weft.topologies.service;

import dev.weft.alignment.pipeline.Alignment;
import dev.weft.avro.AlignedPair;
import dev.weft.records.PairRecords;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.inputs.Containment;
import dev.weft.topologies.inputs.Input;
import dev.weft.topologies.inputs.RejectReason;
import dev.weft.topologies.inputs.Rejects;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;

/** Encodes the one output of each input, and picks its sink. */
final class EmitProcessor extends ContextualProcessor<byte[], InFlight, byte[], byte[]> {
  private final WeftTopology.Parts parts;
  private final Map<Integer, Serializer<AlignedPair>> resultsByVersion = new HashMap<>();
  private final Rejects rejects;

  EmitProcessor(WeftTopology.Parts parts) {
    this.parts = parts;

    rejects = new Rejects(parts.topics(), parts.serdes(), parts.registry());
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
    // Stamped with the present: under its old time, retention could delete a pair that waited long.
    long now = context().currentSystemTimeMs();
    if (done instanceof InFlight.Encoded result) {
      context()
          .forward(
              new Record<>(
                  result.input().record().key(), result.value().get(), now, result.headers()),
              WeftTopology.ALIGNED_SINK);
    } else {
      InFlight.Rejected reject = (InFlight.Rejected) done;
      Record<byte[], byte[]> output =
          rejects.of(reject.input(), reject.id(), reject.reason(), reject.detail(), now);
      parts.metrics().rejected(reject.reason());
      context().forward(output, WeftTopology.REJECTED_SINK);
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
}
