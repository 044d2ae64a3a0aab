package dev.weft.encoder;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.encoder.hub.Digests;
import dev.weft.encoder.weights.Checkpoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * The checksum of an encoder's files. It is remembered for as long as their sizes and times stay.
 */
final class Checksums {
  private final Path folder;

  Checksums(Path folder) {
    this.folder = folder;
  }

  /** The SHA-256 of what {@code sha256sum} prints for the files, in the order of their names. */
  static String compute(Checkpoint encoder) throws IOException {
    StringBuilder lines = new StringBuilder();
    for (Map.Entry<String, Path> file : encoder.files().entrySet()) {
      lines.append(Digests.sha256(file.getValue())).append("  ").append(file.getKey()).append('\n');
    }
    return Digests.sha256(lines.toString());
  }

  String of(Checkpoint encoder) throws IOException {
    StringBuilder state = new StringBuilder();
    for (Path file : encoder.files().values()) {
      state
          .append(file.toRealPath())
          .append(' ')
          .append(Files.size(file))
          .append(' ')
          .append(Files.getLastModifiedTime(file))
          .append('\n');
    }
    Path note = folder.resolve(Digests.sha256(state.toString()));
    String known = Files.exists(note) ? new String(Files.readAllBytes(note), UTF_8) : "";
    if (known.matches("[0-9a-f]{64}")) {
      return known;
    }
    String checksum = compute(encoder);
    Files.createDirectories(folder);
    Files.writeString(note, checksum);
    return checksum;
  }
}
