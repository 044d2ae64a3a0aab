package dev.weft.encoder;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.weft.alignment.encoders.Encoder;
import dev.weft.alignment.parallel.Progress;
import dev.weft.encoder.hub.HubSettings;
import dev.weft.encoder.runtime.OnnxEncoder;
import dev.weft.encoder.runtime.QuantisedFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EncodingTest {
  private static final List<String> WORDS = List.of("the", "dog", "sleeps", "today");
  private static final List<String> PIECES = List.of("t", "##h", "##e", "dog", "sleeps", "today");

  private final TinyEncoder tiny = new TinyEncoder(1);
  @TempDir Path folder;

  private Encoder open(Map<String, byte[]> files, int layer) throws IOException {
    PretrainedEncoders library =
        new PretrainedEncoders(
            new HubSettings(Map.of("HF_HOME", folder.toString(), "HF_HUB_OFFLINE", "1")::get));
    Path saved = TinyEncoder.save(files, Files.createTempDirectory(folder, null));
    return library.open(
        library.find(saved.toString(), layer, Progress.SILENT).get(0), Progress.SILENT);
  }

  private static void assertNear(float[][][] words, double[][] expected) {
    float[][] pieces = Stream.of(words).flatMap(Stream::of).toArray(float[][]::new);
    assertThat(pieces.length).isEqualTo(expected.length);
    for (int at = 0; at < pieces.length; at++) {
      float[] piece = pieces[at];
      assertThat(IntStream.range(0, piece.length).mapToDouble(k -> piece[k]).toArray())
          .containsExactly(expected[at], within(0.15));
    }
  }

  @ParameterizedTest
  @CsvSource({"bert, 1, 0", "bert, 2, 0", "xlm-roberta, 2, 2"})
  void givesTheVectorsOfTheEquations(String type, int layer, int firstPosition) throws IOException {
    tiny.config.put("model_type", type);

    assertNear(
        open(tiny.files(), layer).encode(WORDS),
        new PlainTransformer(tiny).run(PIECES, layer, firstPosition));
  }

  @ParameterizedTest
  @ValueSource(strings = {"F16", "BF16"})
  void readsHalfPrecisionShardsAndTheNamesOfOlderModels(String type) throws IOException {
    List<Map<String, float[][]>> shards = List.of(new TreeMap<>(), new TreeMap<>());
    tiny.weights
        .values()
        .forEach(
            rows ->
                Stream.of(rows)
                    .forEach(
                        row ->
                            IntStream.range(0, row.length)
                                .forEach(k -> row[k] = Math.max(-3, Math.min(3, row[k])))));
    tiny.weights.forEach(
        (name, rows) ->
            shards
                .get(name.length() % 2)
                .put(
                    "bert."
                        + name.replace("Norm.weight", "Norm.gamma")
                            .replace("Norm.bias", "Norm.beta"),
                    rows));
    Map<String, byte[]> files = tiny.files();
    files.remove("model.safetensors");
    files.put("a.safetensors", TinyEncoder.safetensors(shards.get(0), type));
    files.put("b.safetensors", TinyEncoder.safetensors(shards.get(1), type));
    files.put(
        "model.safetensors.index.json",
        "{\"weight_map\": {\"x\": \"a.safetensors\", \"y\": \"b.safetensors\"}}".getBytes(UTF_8));

    assertThat(open(files, 2).encode(WORDS)).isEqualTo(open(tiny.files(), 2).encode(WORDS));
  }

  @Test
  void aWordWithNoPiecesOrUnknownOnesKeepsItsPlace() throws IOException {
    float[][][] words =
        open(tiny.files(), 1)
            .encode(List.of("\u200b", "dog", "😀😀", "\ud800", "two words", "\0", "cat"));

    assertThat(Stream.of(words).map(word -> word.length)).containsExactly(0, 1, 0, 0, 8, 0, 1);
  }

  /** The window has room for 16 pieces, of which the first 14 get their vectors from it. */
  @Test
  void aLongSideGoesInOverlappingWindows() throws IOException {
    List<String> words = new Random(1).ints(40, 4, 30).mapToObj(tiny.pieces::get).toList();
    PlainTransformer plain = new PlainTransformer(tiny);

    float[][][] vectors = open(tiny.files(), 2).encode(words);

    assertNear(
        Arrays.copyOfRange(vectors, 0, 14),
        Arrays.copyOfRange(plain.run(words.subList(0, 16), 2, 0), 0, 14));
    assertNear(
        Arrays.copyOfRange(vectors, 14, 26),
        Arrays.copyOfRange(plain.run(words.subList(12, 28), 2, 0), 2, 14));
    assertNear(
        Arrays.copyOfRange(vectors, 26, 40),
        Arrays.copyOfRange(plain.run(words.subList(24, 40), 2, 0), 2, 16));
  }

  @Test
  void theWorkIsBoundedAndEachWordKeepsAPiece() throws IOException {
    float[][][] words = open(tiny.files(), 1).encode(Collections.nCopies(1000, "x".repeat(5000)));

    assertThat(Stream.of(words).mapToInt(word -> word.length).summaryStatistics())
        .satisfies(
            pieces -> assertThat(pieces.getMin()).isPositive(),
            pieces -> assertThat(pieces.getSum()).isLessThanOrEqualTo(Encoder.MAX_PIECES));
  }

  @Test
  void whatCannotRunIsRefusedWithItsCause() {
    Map<String, byte[]> files = tiny.files();
    assertThatThrownBy(() -> open(files, 3)).hasMessageEndingWith("has 2 layers, and no layer 3");
    files.put("model.safetensors", Arrays.copyOf(files.get("model.safetensors"), 20_000));
    assertThatThrownBy(() -> open(files, 1)).hasMessageEndingWith("model.safetensors is cut short");
    files.put("model.safetensors", "version https://git-lfs".getBytes(UTF_8));
    assertThatThrownBy(() -> open(files, 1)).hasMessageContaining("git lfs pull");
    files.remove("model.safetensors");
    assertThatThrownBy(() -> open(files, 1)).hasMessageEndingWith("has no model.safetensors");
    Map<String, byte[]> untokenised = tiny.files();
    untokenised.put("tokenizer.json", "{}".getBytes(UTF_8));
    assertThatThrownBy(() -> open(untokenised, 1))
        .isInstanceOf(IOException.class)
        .hasMessageStartingWith("it does not run here");
    tiny.config.put("hidden_size", 32);
    assertThatThrownBy(() -> open(tiny.files(), 1))
        .hasMessageContaining("its config.json calls for [32]");
    tiny.config.put("position_embedding_type", "relative_key");
    assertThatThrownBy(() -> open(tiny.files(), 1))
        .hasMessageContaining("has positions of the kind relative_key");
  }

  /** A model's links depend on these bytes. */
  @Test
  void theStoredFileOfVersionOneIsReadAndMadeAgain() throws IOException {
    Path stored = Path.of("src/test/resources/released/0.3.0/quantised-encoder");
    open(tiny.files(), 1);

    try (Stream<Path> files = Files.list(folder.resolve("assets/weft/encoders/v1"))) {
      Path made = files.filter(file -> file.toString().endsWith("-1")).findFirst().orElseThrow();
      assertThat(made).hasSameBinaryContentAs(stored);
    }
    assertNear(
        OnnxEncoder.open(QuantisedFile.read(stored).orElseThrow()).encode(WORDS),
        new PlainTransformer(tiny).run(PIECES, 1, 0));
  }
}
