package dev.weft.encoder;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A network of two layers with seeded weights. The words of each line of {@link #DICTIONARY} have
 * nearly one embedding, so it knows those translations and no others.
 */
public final class TinyEncoder {
  public static final int WIDTH = 64;
  public static final int HEADS = 4;
  public static final int POSITIONS = 18;
  public static final List<String> DICTIONARY =
      List.of(
          "show anzeigen",
          "hidden ausgeblendete",
          "files dateien",
          "dog hund",
          "sleeps schläft",
          "today heute",
          "we wir",
          "drink trinken",
          "tea tee",
          "old alt",
          "house haus",
          "green grün",
          "cat katze",
          "eats frisst",
          "fish fisch",
          ". !");

  public final List<String> pieces = new ArrayList<>(List.of("[PAD]", "[UNK]", "[CLS]", "[SEP]"));
  public final Map<String, float[][]> weights = new TreeMap<>();
  public final ObjectNode config = JsonNodeFactory.instance.objectNode();
  private final Random random;

  public TinyEncoder(long seed) {
    random = new Random(seed);
    config
        .put("model_type", "bert")
        .put("num_hidden_layers", 2)
        .put("hidden_size", WIDTH)
        .put("num_attention_heads", HEADS)
        .put("max_position_embeddings", POSITIONS);
    List<float[]> embeddings = new ArrayList<>(List.of(matrix(pieces.size(), WIDTH, 0, 1)));
    for (String line : DICTIONARY) {
      float[] meaning = matrix(1, WIDTH, 0, 1)[0];
      for (String word : line.split(" ", -1)) {
        pieces.add(word);
        embeddings.add(matrix(1, WIDTH, 0, 0.2f)[0]);
        IntStream.range(0, WIDTH)
            .forEach(k -> embeddings.get(embeddings.size() - 1)[k] += meaning[k]);
      }
    }
    for (char letter = 'a'; letter <= 'z'; letter++) {
      pieces.addAll(List.of("" + letter, "##" + letter));
      embeddings.addAll(List.of(matrix(2, WIDTH, 0, 1)));
    }
    weights.put("embeddings.word_embeddings.weight", embeddings.toArray(float[][]::new));
    weights.put("embeddings.position_embeddings.weight", matrix(POSITIONS, WIDTH, 0, 0.2f));
    weights.put("embeddings.token_type_embeddings.weight", matrix(2, WIDTH, 0, 0.2f));
    norm("embeddings.LayerNorm");
    for (String layer : List.of("encoder.layer.0.", "encoder.layer.1.")) {
      Stream.of("self.query", "self.key", "self.value", "output.dense")
          .forEach(part -> dense(layer + "attention." + part, WIDTH, WIDTH));
      norm(layer + "attention.output.LayerNorm");
      dense(layer + "intermediate.dense", 96, WIDTH);
      dense(layer + "output.dense", WIDTH, 96);
      norm(layer + "output.LayerNorm");
    }
  }

  private void dense(String name, int outputs, int inputs) {
    weights.put(name + ".weight", matrix(outputs, inputs, 0, 0.11f));
    weights.put(name + ".bias", matrix(1, outputs, 0, 0.1f));
  }

  private void norm(String name) {
    weights.put(name + ".weight", matrix(1, WIDTH, 1, 0.1f));
    weights.put(name + ".bias", matrix(1, WIDTH, 0, 0.1f));
  }

  /** Multiples of 1/64 under 4, which half precision of either kind holds exactly. */
  private float[][] matrix(int rows, int columns, float mean, float spread) {
    float[][] matrix = new float[rows][columns];
    for (float[] row : matrix) {
      for (int k = 0; k < columns; k++) {
        row[k] =
            Math.max(-200, Math.min(200, Math.round(64 * (mean + spread * random.nextGaussian()))))
                / 64f;
      }
    }
    return matrix;
  }

  /** As the Hub would have them, by name. */
  public Map<String, byte[]> files() {
    return new TreeMap<>(
        Map.of(
            "config.json", config.toString().getBytes(UTF_8),
            "vocab.txt", String.join("\n", pieces).getBytes(UTF_8),
            "tokenizer_config.json", "{\"strip_accents\": false}".getBytes(UTF_8),
            "model.safetensors", safetensors(weights, "F32")));
  }

  public Path saveIn(Path folder) throws IOException {
    return save(files(), folder);
  }

  public static Path save(Map<String, byte[]> files, Path folder) throws IOException {
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      Files.write(Files.createDirectories(folder).resolve(file.getKey()), file.getValue());
    }
    return folder;
  }

  public static byte[] safetensors(Map<String, float[][]> tensors, String type) {
    ObjectNode header = JsonNodeFactory.instance.objectNode();
    header.putObject("__metadata__").put("format", "pt");
    ByteBuffer data = ByteBuffer.allocate(1 << 19).order(ByteOrder.LITTLE_ENDIAN);
    tensors.forEach(
        (name, rows) -> {
          ObjectNode entry = header.putObject(name).put("dtype", type);
          (rows.length == 1 ? entry.putArray("shape") : entry.putArray("shape").add(rows.length))
              .add(rows[0].length);
          int start = data.position();
          for (float[] row : rows) {
            for (float value : row) {
              int bits = Float.floatToIntBits(value);
              switch (type) {
                case "BF16" -> data.putShort((short) (bits >> 16));
                case "F16" ->
                    data.putShort(
                        (short)
                            (value == 0
                                ? 0
                                : (bits >> 16 & 0x8000)
                                    | (((bits & 0x7FFFFFFF) >> 13) - (112 << 10))));
                default -> data.putFloat(value);
              }
            }
          }
          entry.putArray("data_offsets").add(start).add(data.position());
        });
    byte[] json = header.toString().getBytes(UTF_8);
    return ByteBuffer.allocate(8 + json.length + data.position())
        .order(ByteOrder.LITTLE_ENDIAN)
        .putLong(json.length)
        .put(json)
        .put(data.flip())
        .array();
  }
}
