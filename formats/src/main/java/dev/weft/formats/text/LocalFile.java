package dev.weft.formats.text;

import dev.weft.alignment.messages.NamedOutput;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A file that can be read at any place: the input itself, or a temporary copy of what it unpacks
 * to.
 */
public final class LocalFile implements Closeable {
  private static final long MAX_COPY_BYTES = 16L << 30;

  private final Path path;
  private final boolean isCopy;

  public LocalFile(InputFile file) throws IOException {
    Path plain = file.plainPath();
    isCopy = plain == null;
    path = plain != null ? plain : Files.createTempFile("weft-", null);
    if (isCopy) {
      try {
        copy(file);
      } catch (IOException e) {
        close();
        throw e;
      }
    }
  }

  /** A temporary file of what is written. */
  public LocalFile(Content content) throws IOException {
    isCopy = true;
    path = Files.createTempFile("weft-", null);
    try (OutputStream out = new BufferedOutputStream(NamedOutput.of(path))) {
      content.write(out);
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  /** The bytes of such a file. */
  public interface Content {
    void write(OutputStream out) throws IOException;
  }

  private void copy(InputFile file) throws IOException {
    long limit = Math.min(MAX_COPY_BYTES, Files.getFileStore(path).getUsableSpace() / 2);
    byte[] buffer = new byte[1 << 16];
    try (InputStream in = file.open();
        OutputStream out = NamedOutput.of(path)) {
      for (long left = limit; ; ) {
        int count;
        try {
          count = in.read(buffer);
        } catch (IOException e) {
          throw file.unreadable(e);
        }
        left -= count;
        if (count < 0) {
          return;
        }
        if (left < 0) {
          throw new IOException(
              "%s: unpacks to more than the limit of %d MB for a temporary copy; unpack it to a file first"
                  .formatted(file.name(), limit >> 20));
        }
        out.write(buffer, 0, count);
      }
    }
  }

  public Path path() {
    return path;
  }

  @Override
  public void close() throws IOException {
    if (isCopy) {
      Files.deleteIfExists(path);
    }
  }
}
