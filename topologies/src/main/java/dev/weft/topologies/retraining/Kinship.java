package dev.weft.topologies.retraining;

import dev.weft.alignment.text.LanguageTags;
import dev.weft.alignment.text.Languages;
import dev.weft.avro.ModelManifest;
import dev.weft.topologies.cluster.JobScope;
import java.util.Map;

/**
 * Says which model learns from a language pair, so that {@code en-us} adds to the one for {@code
 * en}. Thread-safe.
 */
final class Kinship {
  private final JobScope scope;
  private volatile Map<Languages, ModelManifest> live = Map.of();

  Kinship(JobScope scope) {
    this.scope = scope;
  }

  void follow(Map<Languages, ModelManifest> models) {
    live = Map.copyOf(models);
  }

  /** A job that is limited to the exact tags makes them a model of their own. */
  Languages learner(Languages languages) {
    Languages served = LanguageTags.served(languages, live.keySet());
    return scope.includes(served) ? served : languages;
  }

  /** Whether a sample, taken before its kin had a model, could only make a smaller one. */
  boolean isOutdone(Backlog backlog) {
    ModelManifest kin = live.get(learner(backlog.languages()));
    return backlog.model() == null
        && kin != null
        && kin.getTrainingPairs() >= backlog.extent().size();
  }
}
