package dev.weft.formats.corpus;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.text.SameText;
import dev.weft.alignment.text.Tokenizer;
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
  private final boolean comparesTexts;

  ProjectionReader(PairReader pairs, PairReader tokens, String name, boolean comparesTexts) {
    this.comparesTexts = comparesTexts;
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
    String problem = row.problem() != null ? row.problem() : problemOf(other, row.pair());
    return problem == null ? row.with(metadata) : row.with(metadata).unusable(problem);
  }

  private @Nullable String problemOf(Row other, Pair pair) {
    if (other.problem() != null) {
      return other.at(other.problem());
    }
    return !comparesTexts
            || (isSame(pair.source(), other.pair().source())
                && isSame(pair.target(), other.pair().target()))
        ? null
        : other.at(
            "these are not the tokens of this pair; --project needs the same text in the same order, as pieces and not as their ids");
  }

  private static boolean isSame(String text, String pieces) {
    return SameText.is(
        Tokenizer.SPACES.split(text).asList(), Tokenizer.SPACES.split(pieces).asList());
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
