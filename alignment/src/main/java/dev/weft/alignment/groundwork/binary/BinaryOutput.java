package dev.weft.alignment.groundwork.binary;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Writes the numbers, strings and arrays of a model, little-endian. {@link BinaryInput} reads them.
 */
public final class BinaryOutput {
  private final OutputStream out;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);

  public BinaryOutput(OutputStream out) {
    this.out = out;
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
    writeInt(value.length());
    for (int at = 0; at < value.length(); at++) {
      room(Character.BYTES).putChar(value.charAt(at));
    }
  }

  public void writeInts(int[] values) throws IOException {
    writeInt(values.length);
    for (int value : values) {
      writeInt(value);
    }
  }

  public void writeLongs(long[] values) throws IOException {
    writeInt(values.length);
    for (long value : values) {
      writeLong(value);
    }
  }

  public void writeFloats(float[] values) throws IOException {
    writeInt(values.length);
    for (float value : values) {
      writeFloat(value);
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
