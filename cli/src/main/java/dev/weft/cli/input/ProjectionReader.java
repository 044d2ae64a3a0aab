package dev.weft.cli.input;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.pipeline.Pair;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Puts the tokens to project onto beside each pair. They travel in its metadata, also through
 * Kafka.
 */
public final class ProjectionReader implements PairReader {
  /** The metadata keys, which are taken off again when the result is printed. */
  public static final List<String> KEYS = List.of("weft.project.source", "weft.project.target");

  private final PairReader pairs;
  private final PairReader tokens;
  private final String name;

  ProjectionReader(PairReader pairs, PairReader tokens, String name) {
    this.pairs = pairs;
    this.tokens = tokens;
    this.name = name;
  }

  @Override
  public @Nullable Row next() throws IOException {
    Row row = pairs.next();
    Row other = tokens.next();
    if (row == null || other == null) {
      if (row != null || other != null) {
        throw new IOException(
            row != null
                ? row.at(name + " has ended, and needs a line for each pair")
                : requireNonNull(other).at("the corpus has no pair for this line"));
      }
      return null;
    }
    Map<String, String> metadata = new HashMap<>(row.metadata());
    metadata.put(KEYS.get(0), other.pair().source());
    metadata.put(KEYS.get(1), other.pair().target());
    String problem =
        row.problem() != null || other.problem() == null
            ? row.problem()
            : other.at(other.problem());
    return new Row(
        row.file(),
        row.line(),
        row.id(),
        row.languages(),
        problem == null ? row.pair() : Pair.of(row.pair().source(), ""),
        metadata,
        problem);
  }

  @Override
  public void close() throws IOException {
    try (tokens) {
      pairs.close();
    }
  }
}
