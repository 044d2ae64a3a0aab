package dev.weft.server.api;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.text.LanguageTags;
import dev.weft.alignment.text.Languages;
import dev.weft.store.Coverage;
import dev.weft.store.VersionedModel;
import dev.weft.store.time.Time;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Picks the model for each pair of one request. A language pair keeps one version throughout. */
final class ModelChoice {

  private final ServedModels models;
  private final List<Languages> known;
  private final Deadline deadline;
  private final Map<Languages, VersionedModel> chosen = new HashMap<>();

  ModelChoice(ServedModels models, Deadline deadline) {
    this.models = models;
    this.deadline = deadline;
    known = models.all().stream().map(ServedModels.Entry::languages).toList();
  }

  VersionedModel of(Languages stated) {
    return chosen.computeIfAbsent(stated, key -> awaitModel(served(stated)));
  }

  /** For work that needs no model. It does without one unless exactly one fits. */
  Optional<VersionedModel> ifAny(Languages stated) {
    List<Languages> fitting = fitting(stated);
    return fitting.size() == 1 ? Optional.of(awaitModel(fitting.get(0))) : Optional.empty();
  }

  private VersionedModel awaitModel(Languages served) {
    AtomicReference<@Nullable VersionedModel> model = new AtomicReference<>();
    if (!Time.SYSTEM.await(
        Duration.ofNanos(deadline.nanosLeft()),
        () -> model.updateAndGet(none -> models.get(served)) != null)) {
      throw new Refusal(
          503,
          "model_loading",
          models.lack(served).orElse("the model for " + served + " is not loaded yet"));
    }
    return requireNonNull(model.get());
  }

  /** Languages may be left out where only one model fits. */
  private List<Languages> fitting(Languages stated) {
    Languages served = LanguageTags.served(stated, known);
    List<Languages> fitting =
        known.contains(served)
            ? List.of(served)
            : known.stream()
                .filter(one -> !one.equals(Coverage.STRAYS) && LanguageTags.agree(one, stated))
                .toList();
    if (fitting.isEmpty()
        && known.contains(Coverage.STRAYS)
        && awaitModel(Coverage.STRAYS).model().needsNoCorpus()) {
      return List.of(Coverage.STRAYS);
    }
    return fitting;
  }

  private Languages served(Languages stated) {
    List<Languages> fitting = fitting(stated);
    if (fitting.size() != 1) {
      throw new Refusal(
          fitting.isEmpty() ? 404 : 422,
          "no_model",
          (fitting.isEmpty() ? "no model is for " : "several models fit ")
              + stated
              + "; set sourceLang and targetLang to those of one in /v1/models");
    }
    return fitting.get(0);
  }
}
