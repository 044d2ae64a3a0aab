package dev.weft.store;

import dev.weft.alignment.text.Languages;
import dev.weft.avro.ModelManifest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The versions of one language pair, newest first, and which of them is a difference from which.
 */
final class Lineage {
  /** So many of the newest versions are kept, and as many of the newest that are stored whole. */
  static final int KEPT = 3;

  /** An instance applies each difference since the last whole version to load a model. */
  private static final int MAX_DIFFERENCES = 15;

  /** Together they may be this many times the size of the file. */
  private static final int MAX_GROWTH = 2;

  private final Languages languages;
  private final List<ModelManifest> versions;

  /** By version; one that is stored whole has none. */
  private final Map<String, String> bases;

  Lineage(Languages languages, List<ModelManifest> versions, Map<String, String> bases) {
    this.languages = languages;
    this.versions = versions;
    this.bases = bases;
  }

  List<ModelManifest> versions() {
    return versions;
  }

  /** Whether a new version should be stored as a difference of so many chunks from a base. */
  boolean takesDifference(ModelManifest whole, String base, int chunks) {
    List<ModelManifest> chain = chain(base);
    // A version that is there already may be the base of its own base.
    return !chain.isEmpty()
        && chain(whole.getVersion()).isEmpty()
        && chain.size() <= MAX_DIFFERENCES
        && 2 * chunks <= whole.getChunks()
        && chain.stream().filter(link -> !isWhole(link)).mapToInt(ModelManifest::getChunks).sum()
                + chunks
            <= MAX_GROWTH * whole.getChunks();
  }

  /**
   * With a new version, and without those that are no longer kept. The outgoing live version comes
   * second, so that a rollback returns to it.
   */
  Lineage plus(ModelManifest added, @Nullable String base, Optional<String> outgoing) {
    List<ModelManifest> all = new ArrayList<>(List.of(added));
    versions.stream()
        .filter(old -> !old.getVersion().equals(added.getVersion()))
        .sorted(Comparator.comparing(old -> !outgoing.equals(Optional.of(old.getVersion()))))
        .forEach(all::add);
    Map<String, String> allBases = new HashMap<>(bases);
    allBases.compute(added.getVersion(), (version, before) -> base);
    return new Lineage(languages, all, allBases).thinned();
  }

  private Lineage thinned() {
    Set<ModelManifest> kept =
        Stream.concat(
                versions.stream().limit(KEPT), versions.stream().filter(this::isWhole).limit(KEPT))
            .flatMap(version -> chain(version.getVersion()).stream())
            .collect(Collectors.toSet());
    return new Lineage(languages, versions.stream().filter(kept::contains).toList(), bases);
  }

  /** The keys of the chunks of all versions. */
  Set<String> keys() {
    return keysOf(versions);
  }

  /** The keys of the chunks that one version is made from. */
  Set<String> keysFor(String version) {
    return keysOf(chain(version));
  }

  private Set<String> keysOf(List<ModelManifest> some) {
    return some.stream()
        .flatMap(
            version ->
                (isWhole(version) ? Chunks.WHOLE : Chunks.DIFFERENCE)
                    .keys(languages, version).stream())
        .collect(Collectors.toSet());
  }

  /** A version, its base, and so on. */
  private List<ModelManifest> chain(String version) {
    return Stream.iterate(version, Objects::nonNull, bases::get)
        .limit(versions.size())
        .flatMap(link -> versions.stream().filter(kept -> kept.getVersion().equals(link)))
        .toList();
  }

  private boolean isWhole(ModelManifest version) {
    return !bases.containsKey(version.getVersion());
  }
}
