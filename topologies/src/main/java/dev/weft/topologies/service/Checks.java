package dev.weft.topologies.service;

import dev.weft.alignment.pipeline.PairChecks;
import dev.weft.alignment.pipeline.Pending;
import dev.weft.alignment.pipeline.Rejection;
import dev.weft.alignment.pipeline.Want;
import dev.weft.alignment.transfer.Labels;
import dev.weft.avro.SentencePair;
import dev.weft.records.PairRecords;
import dev.weft.store.LiveModels;
import dev.weft.topologies.inputs.Containment;
import dev.weft.topologies.inputs.Decoder;
import dev.weft.topologies.inputs.Input;
import dev.weft.topologies.inputs.RejectReason;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Turns an input into what the stages need, or into the reason why it is rejected. */
final class Checks {
  private static final Set<Want> EVERYTHING = Set.of(Want.values());

  private final Decoder<SentencePair> pairs;
  private final int maxTokens;

  Checks(WeftTopology.Parts parts) {
    pairs = new Decoder<>(parts.serdes().sentencePair().deserializer(), parts.registry());
    maxTokens = parts.limits().maxTokens();
  }

  /** Decoded or rejected. */
  InFlight decode(Input input) {
    return Containment.attempt(
        WeftTopology.PREPARE,
        input,
        () ->
            pairs.read(
                input,
                pair -> withLanguages(input, pair),
                (reason, detail) -> new InFlight.Rejected(input, null, reason, detail)),
        fault -> new InFlight.Rejected(input, null, RejectReason.INTERNAL_ERROR, fault));
  }

  private static InFlight withLanguages(Input input, SentencePair pair) {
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
