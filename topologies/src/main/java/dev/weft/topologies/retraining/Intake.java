package dev.weft.topologies.retraining;

import dev.weft.alignment.pipeline.InvalidPairException;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.PairChecks;
import dev.weft.alignment.pipeline.Rejection;
import dev.weft.alignment.pipeline.Trainer;
import dev.weft.alignment.transfer.Labels;
import dev.weft.avro.SentencePair;
import dev.weft.records.PairRecords;
import dev.weft.schemas.UndecodableException;
import dev.weft.schemas.WeftSerdes;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.recovery.RegistryRetry;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;

/**
 * Picks the input that can be learnt from. Records that the topology would reject are passed over.
 */
final class Intake {
  /** Longer text is no sentence. */
  private static final int MAX_CHARS = 32_000;

  private final Deserializer<SentencePair> pairs;
  private final RegistryRetry registry;
  private final int maxTokens;

  Intake(WeftSerdes serdes, RegistryRetry registry, int maxTokens) {
    pairs = serdes.sentencePair().deserializer();
    this.registry = registry;
    this.maxTokens = maxTokens;
  }

  Optional<SentencePair> usable(String topic, Headers headers, byte @Nullable [] value) {
    if (value == null || value.length > Cluster.MAX_RECORD_BYTES) {
      return Optional.empty();
    }
    try {
      SentencePair pair = registry.call(() -> pairs.deserialize(topic, headers, value));
      PairRecords.languagesOf(pair);
      Optional<Rejection> why =
          PairChecks.beforeAModel(PairRecords.toPair(pair), Labels.NONE, maxTokens);
      if (why.isPresent()) {
        why.get().throwIfFault();
        return Optional.empty();
      }
      pair.setId("");
      pair.setMetadata(Map.of());
      pair.setSourceLabels(List.of());
      return Optional.of(pair)
          .filter(kept -> kept.getSource().length() + kept.getTarget().length() <= MAX_CHARS);
    } catch (UndecodableException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /** The text of a pair with a bad import or tree is still good, and a resend is a duplicate. */
  static void add(Pair pair, Trainer trainer) {
    try {
      trainer.add(pair);
    } catch (InvalidPairException e) {
      if (pair.tree() != null || !pair.imports().isEmpty()) {
        add(pair.with(List.of(), null), trainer);
      }
    }
  }
}
