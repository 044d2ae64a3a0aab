package dev.weft.cli.input;

import dev.weft.alignment.pipeline.InvalidPairException;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.PreparedPair;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.text.Tokenizer;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A corpus and the files that go with it.
 *
 * @param targetText the second of two parallel files, or null
 * @param encoding null for UTF-8 or what a byte-order mark says
 */
public record PairInput(
    InputFile text,
    @Nullable InputFile targetText,
    @Nullable Charset encoding,
    List<ImportSource> imports,
    @Nullable InputFile trees,
    Languages languages,
    Tokenizer tokenizer,
    int maxTokens) {

  /** Opens the input; it fails at once if no pair is usable. */
  public PairReader open() throws IOException {
    PairReader pairs = openUnchecked();
    return new UsableInput(
        imports.isEmpty() && trees == null ? pairs : new AnnotatedReader(pairs, this), this);
  }

  /** Opens the text alone, for a use in which a row without a target is no fault. */
  public PairReader openUnchecked() throws IOException {
    return targetText != null
        ? new ParallelFiles(new Lines(text, encoding), new Lines(targetText, encoding), languages)
        : new SeparatedLines(new Lines(text, encoding), languages);
  }

  /** A guess at the number of rows, for a progress bar; 0 if there is none. */
  public long estimateRows() throws IOException {
    return text.estimateLines();
  }

  PreparedPair prepare(Pair pair) {
    return PreparedPair.of(pair, languages, tokenizer, maxTokens);
  }

  /** Why a row cannot be aligned, or null if it can. */
  public @Nullable String problemOf(Row row) {
    if (row.problem() != null) {
      return row.problem();
    }
    try {
      prepare(row.pair());
      return null;
    } catch (InvalidPairException e) {
      return e.getMessage();
    }
  }
}
