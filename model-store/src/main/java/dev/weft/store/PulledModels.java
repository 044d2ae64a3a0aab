package dev.weft.store;

import dev.weft.alignment.text.Languages;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The live models that a client of the topic has used last, so that it need not pull one for each
 * use. Not thread-safe.
 */
public final class PulledModels {
  /** The file is held beside the decoded model. */
  private static final int HEAP_PER_BYTE = LiveModels.HEAP_PER_BYTE + 1;

  private final ModelTopic topic;
  private final long budgetBytes;
  private final Consumer<String> warnings;
  private final Map<Languages, Pulled> held = new LinkedHashMap<>(16, 0.75f, true);

  /** The model that was used last is held whatever the budget is. */
  public PulledModels(ModelTopic topic, long budgetBytes, Consumer<String> warnings) {
    this.topic = topic;
    this.budgetBytes = budgetBytes;
    this.warnings = warnings;
  }

  /**
   * The model that instances serve under a live version. They pass over a damaged version for an
   * older one, and so does this. One from a newer release is thrown: it must not be replaced
   * blindly.
   */
  public Optional<Pulled> inService(Languages languages, String live) throws IOException {
    held.computeIfPresent(languages, (same, known) -> known.live().equals(live) ? known : null);
    if (held.containsKey(languages)) {
      return Optional.of(held.get(languages));
    }
    for (String version : topic.liveAndOlder(languages)) {
      try {
        ModelFile stored = topic.pull(languages, version);
        makeRoom(stored.length());
        ModelFile file = stored.inMemory();
        Pulled pulled = new Pulled(live, file.read(), file);
        held.put(languages, pulled);
        return Optional.of(pulled);
      } catch (ModelFormatException e) {
        if (e.kind() == ModelFormatException.Kind.TOO_NEW) {
          throw e;
        }
        warnings.accept(String.valueOf(e.getMessage()));
      }
    }
    return Optional.empty();
  }

  /** Holds a model that this client has just made live. */
  public void published(VersionedModel model, ModelFile file) {
    held.remove(model.model().languages());
    makeRoom(file.length());
    held.put(model.model().languages(), new Pulled(model.version(), model, file));
  }

  private void makeRoom(long fileBytes) {
    while (!held.isEmpty()
        && HEAP_PER_BYTE
                * (fileBytes + held.values().stream().mapToLong(one -> one.file().length()).sum())
            > budgetBytes) {
      held.remove(held.keySet().iterator().next());
    }
  }

  /** A model and its file, and the version that was live when it was chosen. */
  public record Pulled(String live, VersionedModel model, ModelFile file) {}
}
