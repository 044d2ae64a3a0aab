package dev.weft.encoder.runtime;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weft.alignment.parallel.Progress;
import dev.weft.encoder.weights.Architecture;
import dev.weft.encoder.weights.Checkpoint;
import dev.weft.encoder.weights.Tensors;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/**
 * All that running an encoder takes, in one file that is mapped into memory. docs/architecture.md
 * has the layout.
 */
public final class QuantisedFile {
  /** Of the layout and of the arithmetic that fills it. Results depend on the latter. */
  public static final int VERSION = 1;

  /** "WEFTENCO". */
  private static final long MAGIC = 0x57454654454e434fL;

  /** The most pieces that go through the network together, with the marks at both ends. */
  private static final int MAX_WINDOW = 128;

  private static final int ROWS_AT_ONCE = 4096;
  private static final String PIECES = "embeddings.word_embeddings.weight";

  final int width;
  final int window;

  /** The id of the piece that stands for unknown text, or -1. */
  final int unknown;

  final ByteBuffer tokenizer;
  final ByteBuffer graph;
  private final float[] positions;
  private final ByteBuffer pieces;

  private QuantisedFile(ByteBuffer bytes) {
    width = bytes.getInt();
    window = bytes.getInt();
    unknown = bytes.getInt();
    tokenizer = next(bytes, bytes.getInt());
    graph = next(bytes, bytes.getInt());
    positions = new float[window * width];
    next(bytes, Float.BYTES * positions.length).asFloatBuffer().get(positions);
    pieces = bytes.slice();
  }

  private static ByteBuffer next(ByteBuffer bytes, int length) {
    bytes.position(bytes.position() + length);
    return bytes.slice(bytes.position() - length, length);
  }

  /** Empty if the file is missing or damaged. */
  public static Optional<QuantisedFile> read(Path file) throws IOException {
    if (!Files.exists(file) || Files.size(file) < 32 || Files.size(file) > Integer.MAX_VALUE) {
      return Optional.empty();
    }
    try (FileChannel channel = FileChannel.open(file)) {
      ByteBuffer bytes = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size());
      ByteBuffer body = next(bytes, bytes.limit() - Integer.BYTES);
      CRC32C sum = new CRC32C();
      sum.update(body.duplicate());
      return bytes.getInt() == (int) sum.getValue()
              && body.getLong() == MAGIC
              && body.getInt() == VERSION
          ? Optional.of(new QuantisedFile(body))
          : Optional.empty();
    }
  }

  /** Quantises the layers up to this one, and the embeddings. */
  public static void write(Checkpoint from, int layer, Path file, Progress progress)
      throws IOException {
    Architecture shape = from.architecture();
    Tensors weights = from.tensors();
    JsonNode tokenizer = from.tokenizer();
    int window = Math.min(MAX_WINDOW, shape.positions() - shape.firstPosition());
    progress.begin("quantising the encoder", weights.rows(PIECES));
    CRC32C sum = new CRC32C();
    try (DataOutputStream out =
        new DataOutputStream(
            new CheckedOutputStream(
                new BufferedOutputStream(Files.newOutputStream(file), 1 << 16), sum))) {
      out.writeLong(MAGIC);
      out.writeInt(VERSION);
      out.writeInt(shape.width());
      out.writeInt(window);
      out.writeInt(unknownOf(tokenizer.path("model")));
      for (byte[] part :
          new byte[][] {
            new ObjectMapper().writeValueAsBytes(tokenizer), Layers.upTo(layer, shape, weights)
          }) {
        out.writeInt(part.length);
        out.write(part);
      }
      float[] type = weights.rows("embeddings.token_type_embeddings.weight", 0, 1, shape.width());
      float[] positions =
          weights.rows(
              "embeddings.position_embeddings.weight",
              shape.firstPosition(),
              window,
              shape.width());
      for (int at = 0; at < positions.length; at++) {
        out.writeFloat(positions[at] + type[at % type.length]);
      }
      writePieces(weights, shape.width(), out, progress);
      out.writeInt((int) sum.getValue());
    }
  }

  private static int unknownOf(JsonNode model) {
    return model
        .path("unk_id")
        .asInt(model.path("vocab").path(model.path("unk_token").asText()).asInt(-1));
  }

  private static void writePieces(
      Tensors weights, int width, DataOutputStream out, Progress progress) throws IOException {
    for (int first = 0, rows = weights.rows(PIECES); first < rows; first += ROWS_AT_ONCE) {
      int count = Math.min(ROWS_AT_ONCE, rows - first);
      Quantised some =
          Quantised.of(weights.rows(PIECES, first, count, width), width, Byte.MAX_VALUE);
      for (int row = 0; row < count; row++) {
        out.writeFloat(some.scales()[row]);
        out.write(some.steps(), row * width, width);
      }
      progress.advance(count);
    }
  }

  /** How many pieces have an embedding. */
  int pieces() {
    return pieces.limit() / (Float.BYTES + width);
  }

  /** For each piece of a window, its embedding plus that of its position. */
  float[] embed(int[] ids) {
    float[] sums = new float[ids.length * width];
    byte[] steps = new byte[width];
    for (int position = 0; position < ids.length; position++) {
      int row = ids[position] * (Float.BYTES + width);
      float scale = pieces.getFloat(row);
      pieces.get(row + Float.BYTES, steps);
      for (int k = 0, at = position * width; k < width; k++, at++) {
        sums[at] = scale * steps[k] + positions[at];
      }
    }
    return sums;
  }
}
