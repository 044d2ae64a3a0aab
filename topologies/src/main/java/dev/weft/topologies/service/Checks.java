package dev.weft.topologies.service;

import dev.weft.alignment.pipeline.Internals;
import dev.weft.alignment.pipeline.InvalidPairException;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.avro.SentencePair;
import dev.weft.records.PairRecords;
import dev.weft.schemas.UndecodableException;
import dev.weft.store.VersionedModel;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.recovery.RegistryRetry;
import java.util.Optional;
import java.util.function.Function;
import org.apache.kafka.common.serialization.Deserializer;

/** Turns an input into what the stages need, or into the reason why it is rejected. */
final class Checks {
  private final Deserializer<SentencePair> pairs;
  private final RegistryRetry registry;
  private final int maxTokens;

  Checks(WeftTopology.Parts parts) {
    pairs = parts.serdes().sentencePair().deserializer();
    registry = parts.registry();
    maxTokens = parts.limits().maxTokens();
  }

  /** Decoded or rejected. */
  InFlight decode(Input input) {
    return Containment.attempt(
        WeftTopology.PREPARE,
        input,
        () -> read(input),
        fault -> new InFlight.Rejected(input, null, RejectReason.INTERNAL_ERROR, fault));
  }

  private InFlight read(Input input) {
    byte[] value = input.record().value();
    if (value == null) {
      return new InFlight.Rejected(input, null, RejectReason.NULL_VALUE, "the record has no value");
    }
    if (input.sizeWith(value) > Cluster.MAX_STORED_BYTES) {
      String detail =
          "the record has %d bytes, over the limit of %d"
              .formatted(input.sizeWith(value), Cluster.MAX_STORED_BYTES);
      return new InFlight.Rejected(input, null, RejectReason.RECORD_TOO_LARGE, detail);
    }
    SentencePair pair;
    try {
      pair = registry.call(() -> pairs.deserialize(input.topic(), input.record().headers(), value));
    } catch (UndecodableException e) {
      RejectReason reason =
          e.isUnknownSchema() ? RejectReason.UNKNOWN_SCHEMA : RejectReason.UNDECODABLE;
      return new InFlight.Rejected(input, null, reason, String.valueOf(e.getMessage()));
    }
    try {
      return new InFlight.Decoded(input, pair, PairRecords.languagesOf(pair));
    } catch (IllegalArgumentException e) {
      return new InFlight.Rejected(
          input, pair.getId(), RejectReason.INVALID_LANGUAGE, String.valueOf(e.getMessage()));
    }
  }

  /** Still decoded, or rejected by the checks that need no model. */
  InFlight checkText(InFlight.Decoded decoded) {
    return guarded(
        decoded,
        pair -> {
          Internals.requireUsableText(pair, maxTokens);
          return decoded;
        });
  }

  /** Aligning or rejected. */
  InFlight start(InFlight.Decoded decoded, VersionedModel model) {
    return guarded(
        decoded,
        pair ->
            new InFlight.Aligning(
                decoded.input(),
                decoded.pair(),
                model.version(),
                Internals.start(model.model(), pair, maxTokens)));
  }

  private static InFlight guarded(InFlight.Decoded decoded, Function<Pair, InFlight> step) {
    return Containment.attempt(
        WeftTopology.PREPARE,
        decoded.input(),
        () -> checked(decoded, step),
        fault -> decoded.reject(RejectReason.INTERNAL_ERROR, fault));
  }

  private static InFlight checked(InFlight.Decoded decoded, Function<Pair, InFlight> step) {
    Optional<String> problem = PairRecords.problemOfLabels(decoded.pair());
    if (problem.isPresent()) {
      return decoded.reject(RejectReason.INVALID_LABELS, problem.get());
    }
    try {
      return step.apply(PairRecords.toPair(decoded.pair()));
    } catch (InvalidPairException e) {
      return decoded.reject(RejectReason.of(e), String.valueOf(e.getMessage()));
    }
  }
}
