package dev.weft.formats.text;

import java.util.List;
import java.util.stream.Collectors;

/** Tokens as text that other tools split at white space. */
public final class Words {
  private Words() {}

  /** A given token may hold a space, which would shift every index after it. */
  public static String joined(List<String> tokens) {
    return tokens.stream()
        .map(token -> token.replace(' ', '_').replace('\t', '_').replace('\n', '_'))
        .collect(Collectors.joining(" "));
  }
}
