package dev.weft.alignment.pairs;

import dev.weft.alignment.links.Links;
import dev.weft.alignment.links.WeightedLinks;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a pair may carry besides its text, parsed and checked. */
public record Annotations(List<Imported> imports, @Nullable Tree tree) {
  public static final Annotations NONE = new Annotations(List.of(), null);

  /** The links of an import, or null if the pair lacks it. */
  public @Nullable Links linksOf(String voter) {
    return imports.stream()
        .filter(set -> set.voter().equals(voter))
        .findFirst()
        .map(set -> set.links().links())
        .orElse(null);
  }

  /** Roughly the heap that these take. */
  public int bytes() {
    return 100
        + imports.stream().mapToInt(set -> 140 + 8 * set.links().links().size()).sum()
        + (tree == null ? 0 : 200 * tree.end());
  }

  /** An imported set of links, under its name as a voter. */
  public record Imported(String voter, WeightedLinks links) {
    public boolean hasLinks() {
      return links.links().size() > 0;
    }
  }
}
