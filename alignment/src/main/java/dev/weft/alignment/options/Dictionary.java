package dev.weft.alignment.options;

import dev.weft.alignment.text.Tokens;
import java.util.List;

/** Word pairs that count as if they had been seen linked. */
public record Dictionary(List<Entry> entries) {
  public static final Dictionary NONE = new Dictionary(List.of());

  /** A word or term, its translation, and a positive count. */
  public record Entry(Tokens source, Tokens target, float weight) {}
}
