package dev.weft.alignment.internals.groundwork.binary;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads what {@link BinaryOutput} wrote. No length is believed beyond the bytes that are left. */
public final class BinaryInput {
  private final InputStream in;
  private final ByteBuffer buffer =
      ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN).limit(0);
  private long unreadBytes;

  /** Reads at most {@code length} bytes from the stream. */
  public BinaryInput(InputStream in, long length) {
    this.in = in;
    this.unreadBytes = length;
  }

  public int readInt() throws IOException {
    return holding(Integer.BYTES).getInt();
  }

  public long readLong() throws IOException {
    return holding(Long.BYTES).getLong();
  }

  public float readFloat() throws IOException {
    return holding(Float.BYTES).getFloat();
  }

  public boolean readBoolean() throws IOException {
    return readInt() != 0;
  }

  public String readString() throws IOException {
    char[] chars = new char[readLength(Character.BYTES)];
    readChars(chars, 0, chars.length);
    return new String(chars);
  }

  public void readChars(char[] chars, int start, int end) throws IOException {
    for (int at = start; at < end; ) {
      byte[] bytes = holding(Character.BYTES).array();
      int from = buffer.position();
      for (int last = Math.min(end, at + buffer.remaining() / Character.BYTES);
          at < last;
          from += Character.BYTES) {
        chars[at++] = (char) ((bytes[from] & 0xFF) | bytes[from + 1] << 8);
      }
      buffer.position(from);
    }
  }

  public byte[] readBytes() throws IOException {
    byte[] values = new byte[readLength(1)];
    inBulk(values.length, 1, (at, count) -> buffer.get(buffer.position(), values, at, count));
    return values;
  }

  public int[] readInts() throws IOException {
    int[] values = new int[readLength(Integer.BYTES)];
    inBulk(
        values.length, Integer.BYTES, (at, count) -> buffer.asIntBuffer().get(values, at, count));
    return values;
  }

  public long[] readLongs() throws IOException {
    long[] values = new long[readLength(Long.BYTES)];
    inBulk(values.length, Long.BYTES, (at, count) -> buffer.asLongBuffer().get(values, at, count));
    return values;
  }

  public float[] readFloats() throws IOException {
    float[] values = new float[readLength(Float.BYTES)];
    inBulk(
        values.length, Float.BYTES, (at, count) -> buffer.asFloatBuffer().get(values, at, count));
    return values;
  }

  public List<String> readStrings() throws IOException {
    return readList(BinaryInput::readString);
  }

  public <T> List<T> readList(Reader<T> reader) throws IOException {
    List<T> values = new ArrayList<>();
    for (int left = readLength(1); left > 0; left--) {
      values.add(reader.read(this));
    }
    return Collections.unmodifiableList(values);
  }

  public <T> Map<String, T> readMap(Reader<T> reader) throws IOException {
    Map<String, T> values = new TreeMap<>();
    for (int left = readLength(1); left > 0; left--) {
      values.put(readString(), reader.read(this));
    }
    return Collections.unmodifiableMap(values);
  }

  public <T> @Nullable T readOptional(Reader<T> reader) throws IOException {
    return readBoolean() ? reader.read(this) : null;
  }

  /** Reads a value that must take up all the bytes that are left. */
  public <T> T readWhole(Reader<T> reader) throws IOException {
    T value = reader.read(this);
    if (remaining() > 0) {
      throw new EOFException("bytes follow its end");
    }
    return value;
  }

  /** The number of bytes not yet read. */
  public long remaining() {
    return unreadBytes + buffer.remaining();
  }

  /** The number of some items of this size that follow. */
  public int readLength(int itemBytes) throws IOException {
    int length = readInt();
    if (length < 0 || (long) length * itemBytes > remaining()) {
      throw new EOFException("a length of " + length + " runs past the end");
    }
    return length;
  }

  private void inBulk(int length, int itemBytes, Copy copy) throws IOException {
    for (int at = 0; at < length; ) {
      int count = Math.min(length - at, holding(itemBytes).remaining() / itemBytes);
      copy.run(at, count);
      buffer.position(buffer.position() + count * itemBytes);
      at += count;
    }
  }

  private ByteBuffer holding(int bytes) throws IOException {
    if (buffer.remaining() < bytes) {
      buffer.compact();
      int read =
          in.readNBytes(
              buffer.array(), buffer.position(), (int) Math.min(unreadBytes, buffer.remaining()));
      unreadBytes -= read;
      buffer.position(buffer.position() + read).flip();
      if (buffer.remaining() < bytes) {
        throw new EOFException("it ends too early");
      }
    }
    return buffer;
  }

  /** Reads one value. */
  public interface Reader<T> {
    T read(BinaryInput in) throws IOException;
  }
}
