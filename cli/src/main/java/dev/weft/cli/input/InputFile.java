package dev.weft.cli.input;

import dev.weft.cli.console.Resources;
import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.stream.IntStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;

/** A file, a pipe or standard input, which is decompressed if its first bytes say so. */
public final class InputFile {
  private static final int BUFFER_BYTES = 1 << 16;
  private static final int MAGIC_BYTES = 4;
  private static final int SAMPLE_BYTES = 8 << 20;

  private final String name;
  private final @Nullable Path path;
  private final InputStream standardInput;

  private InputFile(String name, @Nullable Path path, InputStream standardInput) {
    this.name = name;
    this.path = path;
    this.standardInput = standardInput;
  }

  /** The file that an argument names; {@code -} is standard input. */
  public static InputFile of(String argument, InputStream standardInput) throws IOException {
    if (argument.equals("-")) {
      return new InputFile("stdin", null, standardInput);
    }
    Path path = Path.of(argument);
    if (!Files.exists(path)) {
      throw new NoSuchFileException(argument);
    }
    if (Files.isDirectory(path)) {
      throw new IOException(argument + ": is a folder, where a file is needed");
    }
    return new InputFile(argument, path, standardInput);
  }

  /** The name for messages. */
  public String name() {
    return name;
  }

  /** Whether it is a stream that can be read only once, and may keep a reader waiting. */
  public boolean isPipe() {
    return path == null || !Files.isRegularFile(path);
  }

  /** This file, or for a pipe a temporary copy of all that it gives. */
  public InputFile rereadable(Resources resources) throws IOException {
    if (!isPipe()) {
      return this;
    }
    Path copy = resources.temporaryFolder().resolve("input");
    try (InputStream in = raw()) {
      Files.copy(in, copy);
    }
    return new InputFile(name, copy, standardInput);
  }

  /** The number of lines, judged by the start of the file; 0 for a pipe. */
  long estimateLines() throws IOException {
    if (path == null || isPipe()) {
      return 0;
    }
    try (FileInputStream file = new FileInputStream(path.toFile());
        InputStream in = decompressed(file)) {
      byte[] start = in.readNBytes(SAMPLE_BYTES);
      long lines = IntStream.range(0, start.length).filter(at -> start[at] == '\n').count();
      return Math.round(
          (double) lines * Files.size(path) / Math.max(1, file.getChannel().position()));
    }
  }

  private InputStream raw() throws IOException {
    // Unlike a channel, this can say how much a pipe has ready.
    return path == null ? standardInput : new FileInputStream(path.toFile());
  }

  /** The decompressed bytes, which support {@link InputStream#mark}. */
  BufferedInputStream open() throws IOException {
    return decompressed(raw());
  }

  private static BufferedInputStream decompressed(InputStream raw) throws IOException {
    BufferedInputStream in = new BufferedInputStream(raw, BUFFER_BYTES);
    String magic = HexFormat.of().formatHex(peek(in));
    if (magic.startsWith("1f8b")) {
      return new BufferedInputStream(
          GzipCompressorInputStream.builder()
              .setInputStream(in)
              .setDecompressConcatenated(true)
              .get(),
          BUFFER_BYTES);
    }
    return in;
  }

  /** The first four bytes, which stay unread. */
  static byte[] peek(BufferedInputStream in) throws IOException {
    in.mark(MAGIC_BYTES);
    byte[] first = in.readNBytes(MAGIC_BYTES);
    in.reset();
    return first;
  }
}
