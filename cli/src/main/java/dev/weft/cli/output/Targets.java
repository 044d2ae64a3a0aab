package dev.weft.cli.output;

import dev.weft.alignment.messages.NamedOutput;
import dev.weft.formats.rows.Edits;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The new target of each row of an input, in a file until the input is written again. */
public final class Targets implements Closeable {
  private final DataOutputStream out;
  private final DataInputStream in;

  public Targets(Path file) throws IOException {
    out = new DataOutputStream(new BufferedOutputStream(NamedOutput.of(file)));
    in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)));
  }

  /** Null for a row that stays as it is. */
  public void add(@Nullable String target) throws IOException {
    out.writeInt(target == null ? -1 : target.length());
    out.writeChars(target == null ? "" : target);
  }

  /** After the last. */
  public Edits edits() throws IOException {
    out.flush();
    return new Edits() {
      @Override
      public Edit next() throws IOException {
        int length = in.readInt();
        return new Edit(
            null,
            length < 0
                ? null
                : ByteBuffer.wrap(in.readNBytes(2 * length)).asCharBuffer().toString());
      }

      @Override
      public boolean keeps(List<Edit> unit) {
        return true;
      }
    };
  }

  @Override
  public void close() throws IOException {
    try (in) {
      out.close();
    }
  }
}
