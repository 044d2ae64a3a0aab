package dev.weft.formats.corpus;

import static java.util.Objects.requireNonNull;

import dev.weft.formats.results.Projector;
import dev.weft.formats.rows.PairReader;
import dev.weft.formats.rows.Row;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Puts the tokens to project onto beside each pair. They travel in its metadata, also through
 * Kafka.
 */
final class ProjectionReader implements PairReader {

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
    metadata.put(Projector.SOURCE_KEY, other.pair().source());
    metadata.put(Projector.TARGET_KEY, other.pair().target());
    String problem =
        row.problem() != null || other.problem() == null
            ? row.problem()
            : other.at(other.problem());
    return problem == null ? row.with(metadata) : row.with(metadata).unusable(problem);
  }

  @Override
  public boolean wouldWait() throws IOException {
    return pairs.wouldWait() || tokens.wouldWait();
  }

  @Override
  public void close() throws IOException {
    try (tokens) {
      pairs.close();
    }
  }
}
