package dev.weft.cli;

import java.nio.file.Path;

/** The model-written inputs in {@code cases}, each of which stands for a kind of mistake. */
final class Case {
  private Case() {}

  static Path of(String name) {
    return Path.of("src/test/resources/cases", name);
  }
}
