package dev.weft.formats.text;

import dev.weft.alignment.messages.NamedOutput;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A file, a member of an archive or a pipe, which is decompressed if its first bytes say so. */
public final class InputFile {
  private static final int BUFFER_BYTES = 1 << 16;
  private static final int MAGIC_BYTES = 4;
  private static final int START_BYTES = 4096;
  private static final int SAMPLE_BYTES = 8 << 20;

  private final String name;
  private final @Nullable Path path;
  private final boolean isPipe;
  private final Bytes bytes;
  private @Nullable BufferedInputStream opened;
  private byte @Nullable [] head;

  private InputFile(String name, @Nullable Path path, boolean isPipe, Bytes bytes) {
    this.name = name;
    this.path = path;
    this.isPipe = isPipe;
    this.bytes = bytes;
  }

  private static InputFile at(Path path, String name) {
    // Unlike a channel, such a stream can say how much a pipe has ready.
    return new InputFile(
        name, path, !Files.isRegularFile(path), () -> new FileInputStream(path.toFile()));
  }

  /** A file within this one, which must be no pipe. */
  public InputFile member(String memberName, Bytes content) {
    return new InputFile(name + "/" + memberName, null, false, content);
  }

  /** The file that an argument names; {@code -} is standard input. */
  public static InputFile of(String argument, InputStream standardInput) throws IOException {
    if (argument.equals("-")) {
      return new InputFile("stdin", null, true, () -> standardInput);
    }
    Path path = Path.of(argument);
    if (!Files.exists(path)) {
      throw new NoSuchFileException(argument);
    }
    if (Files.isDirectory(path)) {
      throw new IOException(argument + ": is a folder, where a file is needed");
    }
    return at(path, argument);
  }

  /** The name for messages. */
  public String name() {
    return name;
  }

  /** Whether it is a stream that can be read only once, and may keep a reader waiting. */
  public boolean isPipe() {
    return isPipe;
  }

  /** Reads a pipe to its end into a new file, and gives that under the pipe's name. */
  public InputFile copiedTo(Path copy) throws IOException {
    try (InputStream in = opened != null ? open() : bytes.open();
        OutputStream out = NamedOutput.of(copy)) {
      in.transferTo(out);
    }
    return at(copy, name);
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

  /** The file on disk, if it is there as it is to be read. */
  @Nullable Path plainPath() throws IOException {
    if (path == null || isPipe) {
      return null;
    }
    try (BufferedInputStream in = new BufferedInputStream(bytes.open(), MAGIC_BYTES)) {
      return Compression.startingWith(peek(in)) == null ? path : null;
    }
  }

  /** The decompressed bytes, which support {@link InputStream#mark}. */
  public BufferedInputStream open() throws IOException {
    BufferedInputStream in = opened != null ? opened : decompressed(bytes.open());
    opened = null;
    return in;
  }

  /** The first characters as far as they are ASCII, in any Unicode encoding. They stay unread. */
  public String start() throws IOException {
    return new String(head(), StandardCharsets.ISO_8859_1)
        .replace("\0", "")
        .replaceFirst("^[\\xEF\\xBB\\xBF\\xFE\\xFF]+", "");
  }

  /** The first bytes, or those that a pipe has ready. They stay unread. */
  public byte[] head() throws IOException {
    if (head == null) {
      try {
        BufferedInputStream in = open();
        if (isPipe) {
          opened = in;
          in.mark(START_BYTES);
          byte[] first = new byte[START_BYTES];
          head = Arrays.copyOf(first, Math.max(0, in.read(first)));
          in.reset();
        } else {
          try (in) {
            head = in.readNBytes(START_BYTES);
          }
        }
      } catch (IOException e) {
        throw unreadable(e);
      }
    }
    return head;
  }

  public IOException unreadable(IOException cause) {
    return new IOException(
        name
            + ": cannot be read: "
            + (cause instanceof EOFException
                ? "the compressed data is cut short"
                : cause instanceof FileNotFoundException || cause instanceof FileSystemException
                    ? cause.getMessage()
                    : "its data is damaged"),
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

  /** Opens the bytes of a file, from their start. */
  public interface Bytes {
    InputStream open() throws IOException;
  }
}
