package dev.weft.formats.text;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A file, a pipe or standard input, which is decompressed if its first bytes say so. */
public final class InputFile {
  private static final int BUFFER_BYTES = 1 << 16;
  private static final int MAGIC_BYTES = 4;
  private static final int START_BYTES = 4096;
  private static final int SAMPLE_BYTES = 8 << 20;

  private final String name;
  private final @Nullable Path path;
  private final InputStream standardInput;
  private @Nullable BufferedInputStream opened;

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

  /** Reads a pipe to its end into a new file, and gives that under the pipe's name. */
  public InputFile copiedTo(Path copy) throws IOException {
    try (InputStream in = raw()) {
      Files.copy(in, copy);
    }
    return new InputFile(name, copy, standardInput);
  }

  /** The number of lines, judged by the start of the file; 0 for a pipe. */
  public long estimateLines() throws IOException {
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
  public BufferedInputStream open() throws IOException {
    BufferedInputStream in = opened != null ? opened : decompressed(raw());
    opened = null;
    return in;
  }

  /** The first characters as far as they are ASCII, in any Unicode encoding. They stay unread. */
  public String start() throws IOException {
    try {
      opened = open();
      opened.mark(START_BYTES);
      byte[] first = new byte[START_BYTES];
      int count = Math.max(0, opened.read(first));
      opened.reset();
      return new String(first, 0, count, StandardCharsets.ISO_8859_1)
          .replace("\0", "")
          .replaceFirst("^[\\xEF\\xBB\\xBF\\xFE\\xFF]+", "");
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  IOException unreadable(IOException cause) {
    return new IOException(
        name
            + ": cannot be read: "
            + (cause instanceof EOFException
                ? "the compressed data is cut short"
                : cause.getMessage()),
        cause);
  }

  private static BufferedInputStream decompressed(InputStream raw) throws IOException {
    BufferedInputStream in = new BufferedInputStream(raw, BUFFER_BYTES);
    Compression compression = Compression.startingWith(peek(in));
    return compression == null
        ? in
        : new BufferedInputStream(compression.reading(in), BUFFER_BYTES);
  }

  /** The first four bytes in hex, which stay unread; fewer if a pipe pauses after a short line. */
  static String peek(BufferedInputStream in) throws IOException {
    in.mark(MAGIC_BYTES);
    StringBuilder hex = new StringBuilder();
    for (int next = 0;
        hex.length() < 2 * MAGIC_BYTES
            && (next != '\n' || in.available() > 0)
            && (next = in.read()) >= 0; ) {
      hex.append(HexFormat.of().toHexDigits((byte) next));
    }
    in.reset();
    return hex.toString();
  }
}
