package dev.weft.encoder.weights;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The weights in some safetensors files. Each is the length of a JSON header, the header, and the
 * numbers, little-endian. Names lose the prefix that a network with a head has.
 */
public final class Tensors {
  private static final int MAX_HEADER = 100_000_000;

  private final String model;
  private final Map<String, Entry> entries = new HashMap<>();

  Tensors(String model, List<Path> files) throws IOException {
    this.model = model;
    for (Path file : files) {
      long length = Files.size(file) < Long.BYTES ? -1 : read(file, 0, Long.BYTES).getLong();
      if (length < 0 || length > Math.min(MAX_HEADER, Files.size(file))) {
        throw new IOException(file + " is no safetensors file; in a clone, run git lfs pull");
      }
      for (Map.Entry<String, JsonNode> entry :
          Checkpoint.json(file, read(file, Long.BYTES, (int) length).array()).properties()) {
        entries.put(
            entry
                .getKey()
                .replaceFirst("^(.*\\.)?(?=embeddings\\.|encoder\\.layer\\.)", "")
                .replaceFirst("\\.gamma$", ".weight")
                .replaceFirst("\\.beta$", ".bias"),
            new Entry(file, Long.BYTES + length, entry.getValue()));
      }
    }
  }

  /** The first of a tensor's dimensions. */
  public int rows(String name) throws IOException {
    return entry(name).header.path("shape").path(0).asInt();
  }

  /** A whole tensor of one dimension, which must have this length. */
  public float[] vector(String name, int length) throws IOException {
    requireShape(name, List.of(length));
    return numbers(name, 0, length);
  }

  /** Some rows of a tensor of two dimensions, which must have so many columns. */
  public float[] rows(String name, int first, int count, int columns) throws IOException {
    requireShape(name, List.of(Math.max(rows(name), first + count), columns));
    return numbers(name, (long) first * columns, Math.multiplyExact(count, columns));
  }

  private void requireShape(String name, List<Integer> expected) throws IOException {
    List<Integer> shape = new ArrayList<>();
    entry(name).header.path("shape").forEach(size -> shape.add(size.asInt()));
    if (!shape.equals(expected)) {
      throw new IOException(
          "%s has %s in the shape %s, and its config.json calls for %s"
              .formatted(model, name, shape, expected));
    }
  }

  private Entry entry(String name) throws IOException {
    Entry entry = entries.get(name);
    if (entry == null) {
      throw new IOException(model + " lacks the weights " + name);
    }
    return entry;
  }

  private float[] numbers(String name, long skipped, int count) throws IOException {
    Entry entry = entry(name);
    String type = entry.header.path("dtype").asText();
    if (!List.of("F32", "F16", "BF16").contains(type)) {
      throw new IOException(
          "%s has weights of the type %s; Weft reads F32, F16 and BF16".formatted(model, type));
    }
    int size = type.equals("F32") ? Float.BYTES : Short.BYTES;
    long start = entry.data + Math.max(0, entry.header.path("data_offsets").path(0).asLong());
    ByteBuffer bytes = read(entry.file, start + skipped * size, Math.multiplyExact(count, size));
    float[] numbers = new float[count];
    if (size == Float.BYTES) {
      bytes.asFloatBuffer().get(numbers);
    }
    for (int k = 0; size == Short.BYTES && k < count; k++) {
      numbers[k] =
          type.equals("F16")
              ? ofHalf(bytes.getShort())
              : Float.intBitsToFloat(bytes.getShort() << 16);
    }
    return numbers;
  }

  private static float ofHalf(short bits) {
    int exponent = (bits >> 10) & 31;
    int fraction = bits & 1023;
    float size =
        exponent == 0
            ? Math.scalb((float) fraction, -24)
            : Math.scalb(1024f + fraction, exponent - 25);
    return bits < 0 ? -size : size;
  }

  private static ByteBuffer read(Path file, long start, int length) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
    try (FileChannel channel = FileChannel.open(file)) {
      while (bytes.hasRemaining()) {
        if (channel.read(bytes, start + bytes.position()) < 0) {
          throw new EOFException(file + " is cut short");
        }
      }
    }
    return bytes.flip();
  }

  private record Entry(Path file, long data, JsonNode header) {}
}
