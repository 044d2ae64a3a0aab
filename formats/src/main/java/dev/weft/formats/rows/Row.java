package dev.weft.formats.rows;

import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.text.Tokenizer;
import dev.weft.formats.text.Lines;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One pair of an input file, or the line that should have been one.
 *
 * @param line where it starts, from 1
 * @param id the file's own id for it, or else its line number
 * @param languages the file's own for it, if it has any
 * @param problem why it cannot be used, if the reader can tell; its text is then all in the source
 */
public record Row(
    String file,
    long line,
    String id,
    @Nullable Languages languages,
    Pair pair,
    Map<String, String> metadata,
    @Nullable String problem) {
  public static Row of(Lines at, String source, String target) {
    return of(at.name(), at.number(), source, target);
  }

  /** A row with nothing but its texts. */
  public static Row of(String file, long line, String source, String target) {
    return new Row(file, line, Long.toString(line), null, Pair.of(source, target), Map.of(), null);
  }

  public static Row unusable(Lines at, String text, String problem) {
    return of(at, text, "").unusable(problem);
  }

  /** This row with a problem. Its target goes, so that it cannot be aligned by mistake. */
  public Row unusable(String why) {
    return new Row(file, line, id, languages, Pair.of(pair.source(), ""), metadata, why);
  }

  public Row with(Map<String, String> changed) {
    return new Row(file, line, id, languages, pair, changed, problem);
  }

  public Row with(@Nullable Languages stated) {
    return new Row(file, line, id, stated, pair, metadata, problem);
  }

  public Row named(String ownId) {
    return new Row(file, line, ownId, languages, pair, metadata, problem);
  }

  public Row with(Pair changed) {
    return new Row(file, line, id, languages, changed, metadata, problem);
  }

  /** The pair with the tokens of a tokenizer on it, for a model that may have another. */
  public Row tokenizedBy(Tokenizer tokenizer) {
    if (tokenizer == Tokenizer.SPACES || problem != null) {
      return this;
    }
    return with(
        new Pair(
            pair.source(),
            pair.target(),
            pair.sourceTokens() != null
                ? pair.sourceTokens()
                : tokenizer.split(pair.source()).asList(),
            pair.targetTokens() != null
                ? pair.targetTokens()
                : tokenizer.split(pair.target()).asList(),
            pair.imports(),
            pair.tree()));
  }

  /** A message about this row. */
  public String at(@Nullable String message) {
    return file + ":" + line + ": " + message;
  }
}
