package dev.weft.topologies.service;

import dev.weft.alignment.pipeline.PairChecks;
import dev.weft.alignment.pipeline.Pending;
import dev.weft.alignment.pipeline.Rejection;
import dev.weft.alignment.pipeline.Want;
import dev.weft.alignment.transfer.Labels;
import dev.weft.avro.SentencePair;
import dev.weft.records.PairRecords;
import dev.weft.schemas.UndecodableException;
import dev.weft.store.LiveModels;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.recovery.RegistryRetry;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.kafka.common.serialization.Deserializer;

/** Turns an input into what the stages need, or into the reason why it is rejected. */
final class Checks {
  private static final Set<Want> EVERYTHING = Set.of(Want.values());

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
    SentencePair pair = decoded.pair();
    return contained(
        decoded,
        () ->
            PairChecks.beforeAModel(
                    PairRecords.toPair(pair), Labels.apart(PairRecords.labelsOf(pair)), maxTokens)
                .<InFlight>map(why -> decoded.reject(WeftTopology.PREPARE, why))
                .orElse(decoded));
  }

  /** Aligning or rejected. The details are for the signs of a mistaken input. */
  InFlight start(InFlight.Decoded decoded, LiveModels.Serving model) {
    return contained(
        decoded,
        () -> {
          Pending pending =
              PairRecords.admit(
                  decoded.pair(), model.aligner().wanting(EVERYTHING).maxTokens(maxTokens));
          Optional<Rejection> why = pending.rejection();
          return why.isPresent()
              ? decoded.reject(WeftTopology.PREPARE, why.get())
              : new InFlight.Aligning(
                  decoded, model.model().version(), pending, pending.unknownShare());
        });
  }

  private static InFlight contained(InFlight.Decoded decoded, Supplier<InFlight> step) {
    return Containment.attempt(
        WeftTopology.PREPARE,
        decoded.input(),
        step,
        fault -> decoded.reject(RejectReason.INTERNAL_ERROR, fault));
  }
}
