package dev.weft.alignment.pipeline;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A sentence pair to align.
 *
 * @param sourceTokens the tokens, or null to have the text split
 * @param targetTokens likewise
 * @param imports links from other aligners; each set votes
 * @param tree a Penn parse of the English side, or null
 */
public record Pair(
    String source,
    String target,
    @Nullable List<String> sourceTokens,
    @Nullable List<String> targetTokens,
    List<Import> imports,
    @Nullable String tree) {
  /** A pair of plain texts. */
  public static Pair of(String source, String target) {
    return new Pair(source, target, null, null, List.of(), null);
  }

  /** This pair with other imports and another tree. */
  public Pair with(List<Import> imports, @Nullable String tree) {
    return new Pair(source, target, sourceTokens, targetTokens, imports, tree);
  }

  /** A named set of links in Pharaoh text. */
  public record Import(String name, String links) {}
}
