package dev.weft.alignment.messages;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A stream whose failures say where it writes. The system's own, such as a full disk, do not. */
public final class NamedOutput extends FilterOutputStream {
  private final String name;

  public NamedOutput(String name, OutputStream out) {
    super(out);
    this.name = name;
  }

  /** Creates or empties a file. */
  public static OutputStream of(Path file) throws IOException {
    return new NamedOutput(file.toString(), Files.newOutputStream(file));
  }

  /** A failure to write, with a name unless it has one. The cause is the system's own. */
  public static IOException failed(String name, IOException cause) {
    if (cause instanceof FileSystemException) {
      return cause;
    }
    IOException named =
        new FileSystemException(name, null, "cannot be written: " + cause.getMessage());
    named.initCause(cause);
    return named;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int start, int count) throws IOException {
    try {
      out.write(bytes, start, count);
    } catch (IOException e) {
      throw failed(name, e);
    }
  }
}
