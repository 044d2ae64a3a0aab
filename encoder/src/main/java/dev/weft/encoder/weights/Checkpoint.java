package dev.weft.encoder.weights;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** The files that make an encoder. */
public final class Checkpoint {
  private static final String CONFIG = "config.json";
  private static final String TOKENIZER = "tokenizer.json";
  private static final String VOCABULARY = "vocab.txt";
  private static final String TOKENIZER_CONFIG = "tokenizer_config.json";
  private static final String WEIGHTS = "model.safetensors";

  private final String name;
  private final Architecture architecture;
  private final SortedMap<String, Path> files = new TreeMap<>();
  private final List<Path> weights = new ArrayList<>();

  /**
   * Takes the small files first, so that a model which cannot serve is refused before its weights.
   */
  public Checkpoint(String name, Source source, int layer) throws IOException {
    this.name = name;
    architecture =
        Architecture.of(json(take(source, CONFIG).orElseThrow(() -> source.lacks(CONFIG))), name);
    if (layer > architecture.layers()) {
      throw new IOException(
          "%s has %d layers, and no layer %d".formatted(name, architecture.layers(), layer));
    }
    if (take(source, TOKENIZER).isEmpty()) {
      if (take(source, VOCABULARY).isEmpty()) {
        throw source.lacks(TOKENIZER);
      }
      take(source, TOKENIZER_CONFIG);
    }
    take(source, WEIGHTS).ifPresent(weights::add);
    if (weights.isEmpty()) {
      Path index = take(source, WEIGHTS + ".index.json").orElseThrow(() -> source.lacks(WEIGHTS));
      SortedSet<String> shards = new TreeSet<>();
      json(index).path("weight_map").forEach(shard -> shards.add(shard.asText()));
      for (String shard : shards) {
        weights.add(take(source, shard).orElseThrow(() -> source.lacks(shard)));
      }
    }
  }

  private Optional<Path> take(Source source, String file) throws IOException {
    Optional<Path> found = source.file(file);
    found.ifPresent(path -> files.put(file, path));
    return found;
  }

  public Architecture architecture() {
    return architecture;
  }

  /** By name. */
  public SortedMap<String, Path> files() {
    return files;
  }

  public Tensors tensors() throws IOException {
    return new Tensors(name, weights);
  }

  /** In the format of {@code tokenizer.json}. */
  public JsonNode tokenizer() throws IOException {
    Path whole = files.get(TOKENIZER);
    Path options = files.get(TOKENIZER_CONFIG);
    return whole != null
        ? json(whole)
        : WordPieces.tokenizer(
            Files.readAllLines(Objects.requireNonNull(files.get(VOCABULARY))),
            options == null ? MissingNode.getInstance() : json(options));
  }

  private static JsonNode json(Path file) throws IOException {
    return json(file, Files.readAllBytes(file));
  }

  static JsonNode json(Path file, byte[] bytes) throws IOException {
    try {
      return new ObjectMapper().readTree(bytes);
    } catch (JacksonException e) {
      throw new IOException(file + " is damaged: " + e.getOriginalMessage(), e);
    }
  }

  /** A folder, or a model on the Hub. */
  public interface Source {
    Optional<Path> file(String name) throws IOException;

    /** The error for a file that must be there. */
    IOException lacks(String name);
  }
}
