package dev.weft.formats.moses;

/**
 * Moses splits a token into factors at a bar, and takes one in square brackets as a non-terminal.
 */
final class MosesEscapes {
  private MosesEscapes() {}

  /** With the escapes of Moses' own tokenizer for those three characters. */
  static String of(String token) {
    return token.replace("|", "&#124;").replace("[", "&#91;").replace("]", "&#93;");
  }
}
