package dev.weft.server.api;

import dev.weft.alignment.pipeline.Description;
import dev.weft.alignment.text.Languages;
import dev.weft.avro.ModelManifest;
import dev.weft.store.LiveModels;
import dev.weft.store.VersionedModel;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The models that the API answers with. Thread-safe. */
public interface ServedModels {
  List<Entry> all();

  /** Null while it is still to be loaded, which this call sees to. */
  @Nullable VersionedModel get(Languages languages);

  /** Why a model cannot be loaded for now, if that is known. */
  default Optional<String> lack(Languages languages) {
    return Optional.empty();
  }

  /** A model, and how many pairs it has learnt from. */
  record Entry(Languages languages, String version, String preset, long pairs) {}

  /** Models that are loaded and stay. */
  record Saved(List<VersionedModel> models) implements ServedModels {
    @Override
    public List<Entry> all() {
      return models.stream()
          .map(
              one -> {
                Description description = one.model().description();
                return new Entry(
                    description.languages(),
                    one.version(),
                    description.preset().id(),
                    description.trainingPairs());
              })
          .toList();
    }

    @Override
    public @Nullable VersionedModel get(Languages languages) {
      return models.stream()
          .filter(one -> one.model().languages().equals(languages))
          .findFirst()
          .orElse(null);
    }
  }

  /** The live models of a cluster. */
  record Live(LiveModels models, Runnable loadSoon) implements ServedModels {
    @Override
    public Optional<String> lack(Languages languages) {
      return models.lack(languages);
    }

    @Override
    public List<Entry> all() {
      Map<Languages, ModelManifest> manifests = new HashMap<>(models.live());
      models.all().forEach((languages, serving) -> manifests.put(languages, serving.manifest()));
      return manifests.entrySet().stream()
          .filter(one -> models.exists(one.getKey()))
          .map(
              one ->
                  new Entry(
                      one.getKey(),
                      one.getValue().getVersion(),
                      one.getValue().getPreset(),
                      one.getValue().getTrainingPairs()))
          .sorted(Comparator.comparing(one -> one.languages().toString()))
          .toList();
    }

    @Override
    public @Nullable VersionedModel get(Languages languages) {
      LiveModels.Serving serving = models.get(languages);
      if (serving == null && models.ask(languages)) {
        loadSoon.run();
      }
      return serving == null ? null : serving.model();
    }
  }
}
