package dev.weft.store;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Bytes in memory, in pieces, so that a large model needs no large array. */
final class ChunkedBytes extends OutputStream {
  private final int chunkBytes;
  private final List<ByteBuffer> chunks = new ArrayList<>();
  private long length;

  ChunkedBytes(int chunkBytes) {
    this.chunkBytes = chunkBytes;
  }

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int start, int count) {
    for (int done = 0; done < count; ) {
      if (length % chunkBytes == 0) {
        chunks.add(ByteBuffer.allocate(chunkBytes));
      }
      ByteBuffer last = chunks.get(chunks.size() - 1);
      int part = Math.min(count - done, last.remaining());
      last.put(bytes, start + done, part);
      done += part;
      length += part;
    }
  }

  long length() {
    return length;
  }

  int count() {
    return chunks.size();
  }

  InputStream open() {
    return concatenate(
        chunks.size(), n -> Arrays.copyOf(chunks.get(n).array(), chunks.get(n).position()));
  }

  /** A stream over numbered pieces, each fetched when it is reached. */
  static InputStream concatenate(int count, Pieces pieces) {
    return new InputStream() {
      private InputStream piece = nullInputStream();
      private int next;

      @Override
      public int read() throws IOException {
        return advance().read();
      }

      @Override
      public int read(byte[] into, int start, int most) throws IOException {
        return most == 0 ? 0 : advance().read(into, start, most);
      }

      private InputStream advance() throws IOException {
        while (piece.available() == 0 && next < count) {
          piece = new ByteArrayInputStream(pieces.get(next++));
        }
        return piece;
      }
    };
  }

  interface Pieces {
    byte[] get(int number) throws IOException;
  }
}
