package dev.weft.topologies;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The stored folders of each format. */
public final class Fixtures {
  private Fixtures() {}

  /** Copies one into a folder that exists, as opening it changes it. */
  public static void copy(String name, Path folder) throws IOException {
    Path stored = Path.of("src/test/resources", name);
    try (Stream<Path> paths = Files.walk(stored)) {
      for (Path path : paths.skip(1).toList()) {
        Files.copy(path, folder.resolve(stored.relativize(path)));
      }
    }
  }
}
