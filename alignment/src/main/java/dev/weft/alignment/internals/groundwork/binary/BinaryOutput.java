package dev.weft.alignment.internals.groundwork.binary;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Writes the numbers, strings and arrays of a model, little-endian. {@link BinaryInput} reads them.
 */
public final class BinaryOutput {
  private final OutputStream out;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);

  private final boolean measuring;
  private long bytes;

  public BinaryOutput(OutputStream out) {
    this(out, false);
  }

  private BinaryOutput(OutputStream out, boolean measuring) {
    this.out = out;
    this.measuring = measuring;
  }

  /** How many bytes a value takes, found without going through its arrays. */
  public static <T> long measure(T value, Writer<T> writer) {
    BinaryOutput counter = new BinaryOutput(OutputStream.nullOutputStream(), true);
    try {
      writer.write(value, counter);
      counter.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return counter.bytes;
  }

  /** Whether this only measures, and has counted these bytes in place of their being written. */
  public boolean skips(LongSupplier length) {
    bytes += measuring ? length.getAsLong() : 0;
    return measuring;
  }

  public void writeInt(int value) throws IOException {
    room(Integer.BYTES).putInt(value);
  }

  public void writeLong(long value) throws IOException {
    room(Long.BYTES).putLong(value);
  }

  public void writeFloat(float value) throws IOException {
    room(Float.BYTES).putFloat(value);
  }

  public void writeBoolean(boolean value) throws IOException {
    writeInt(value ? 1 : 0);
  }

  /** Writes UTF-16 units, so that even a lone surrogate comes back as it was. */
  public void writeString(String value) throws IOException {
    writeChars(value.toCharArray(), 0, value.length());
  }

  /** The same for a string that is a stretch of an array. */
  public void writeChars(char[] chars, int start, int end) throws IOException {
    writeInt(end - start);
    for (int at = start; at < end; at++) {
      room(Character.BYTES).putChar(chars[at]);
    }
  }

  public void writeBytes(byte[] values) throws IOException {
    writeInt(values.length);
    inBulk(values.length, 1, (at, count) -> buffer.put(buffer.position(), values, at, count));
  }

  public void writeInts(int[] values) throws IOException {
    writeInt(values.length);
    inBulk(
        values.length, Integer.BYTES, (at, count) -> buffer.asIntBuffer().put(values, at, count));
  }

  public void writeLongs(long[] values) throws IOException {
    writeInt(values.length);
    inBulk(values.length, Long.BYTES, (at, count) -> buffer.asLongBuffer().put(values, at, count));
  }

  public void writeFloats(float[] values) throws IOException {
    writeInt(values.length);
    inBulk(
        values.length, Float.BYTES, (at, count) -> buffer.asFloatBuffer().put(values, at, count));
  }

  private void inBulk(int length, int itemBytes, Copy copy) throws IOException {
    for (int at = skips(() -> (long) length * itemBytes) ? length : 0; at < length; ) {
      int count = Math.min(length - at, room(itemBytes).remaining() / itemBytes);
      copy.run(at, count);
      buffer.position(buffer.position() + count * itemBytes);
      at += count;
    }
  }

  public void writeStrings(Collection<String> values) throws IOException {
    writeList(values, (value, to) -> to.writeString(value));
  }

  public <T> void writeList(Collection<T> values, Writer<T> writer) throws IOException {
    writeInt(values.size());
    for (T value : values) {
      writer.write(value, this);
    }
  }

  /** Writes entries sorted by key, so that equal maps give equal bytes. */
  public <T> void writeMap(Map<String, T> values, Writer<T> writer) throws IOException {
    writeInt(values.size());
    for (Map.Entry<String, T> entry : new TreeMap<>(values).entrySet()) {
      writeString(entry.getKey());
      writer.write(entry.getValue(), this);
    }
  }

  public <T> void writeOptional(@Nullable T value, Writer<T> writer) throws IOException {
    writeBoolean(value != null);
    if (value != null) {
      writer.write(value, this);
    }
  }

  /** Passes everything written so far to the stream. */
  public void flush() throws IOException {
    out.write(buffer.array(), 0, buffer.position());
    bytes += buffer.position();
    buffer.clear();
  }

  private ByteBuffer room(int bytes) throws IOException {
    if (buffer.remaining() < bytes) {
      flush();
    }
    return buffer;
  }

  /** Writes one value. */
  public interface Writer<T> {
    void write(T value, BinaryOutput out) throws IOException;
  }
}
