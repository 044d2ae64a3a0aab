package dev.weft.formats.markup;

import dev.weft.alignment.text.Affixes;
import dev.weft.alignment.text.Tokenizer;
import dev.weft.alignment.text.Tokens;
import dev.weft.formats.rows.PairReader;
import dev.weft.formats.rows.Row;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.Lines;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Pairs whose source has a token and its BIO label on each line. The target has a sentence on each
 * line, or a token.
 */
public final class ConllRows implements PairReader {
  /** Punctuation that hangs on a word, or a script without spaces and none in the line. */
  private static final Pattern RAW =
      Pattern.compile(
          "[\\p{L}\\d][,;:!?)”](\\s|$)|\\p{L}{2}\\.\\s*$|\\S[、。，]|^\\S*[\\p{IsHan}\\p{IsHiragana}\\p{IsThai}]{3}\\S*$");

  private final ConllSentences sources;
  private final ConllSentences targets;
  private final boolean targetHasLines;

  /** Neither file may be a pipe. */
  public ConllRows(InputFile source, InputFile target, @Nullable Charset encoding)
      throws IOException {
    long sentences = ConllSentences.count(source, encoding);
    long lines;
    try (Lines all = new Lines(target, encoding)) {
      lines = all.count();
    }
    targetHasLines = lines == sentences;
    if (!targetHasLines && ConllSentences.count(target, encoding) != sentences) {
      throw new IOException(
          "%s has %d sentences and %s has %d lines; it needs a line for each, or a token on each line and a blank one after each sentence"
              .formatted(source.name(), sentences, target.name(), lines));
    }
    sources = new ConllSentences(source, encoding);
    targets = new ConllSentences(target, encoding);
  }

  @Override
  public @Nullable Row next() throws IOException {
    List<List<String>> labelled = sources.next();
    if (labelled.isEmpty()) {
      return null;
    }
    List<String> words = labelled.stream().map(columns -> columns.get(0)).toList();
    Tokens source = Tokens.given(String.join(" ", words), words);
    Tokens target = nextTarget();
    List<String> tags = tagsOf(labelled);
    Row row = Row.of(sources.lines.name(), sources.line, source.text(), target.text());
    return row.with(BioLabels.of(source, tags, target));
  }

  /**
   * They are in the last column, or else in the first that has one for every token. Files with
   * numbered lines have nested entities last.
   */
  private List<String> tagsOf(List<List<String>> tokens) throws IOException {
    int last = tokens.get(0).size() - 1;
    for (int column :
        IntStream.concat(
                IntStream.of(sources.isNumbered ? 1 : Math.max(1, last)),
                IntStream.rangeClosed(1, last))
            .toArray()) {
      List<String> tags =
          tokens.stream().flatMap(cells -> labelOf(cells, column).stream()).toList();
      if (tags.size() == tokens.size()) {
        return tags;
      }
    }
    long good =
        tokens.stream().takeWhile(cells -> labelOf(cells, Math.max(1, last)).isPresent()).count();
    throw new IOException(
        "%s:%d: expected a token first and a label such as B-LOC, I-LOC or O last"
            .formatted(sources.lines.name(), sources.line + good));
  }

  private static Optional<String> labelOf(List<String> cells, int column) {
    return column < cells.size() ? ConllSentences.labelIn(cells.get(column)) : Optional.empty();
  }

  private Tokens nextTarget() throws IOException {
    if (targetHasLines) {
      String line = Objects.requireNonNullElse(targets.lines.next(), "");
      return RAW.matcher(line).find()
          ? Tokens.given(line, Affixes.split(line))
          : Tokenizer.SPACES.split(line);
    }
    List<String> words = targets.next().stream().map(columns -> columns.get(0)).toList();
    return Tokens.given(String.join(" ", words), words);
  }

  @Override
  public void close() throws IOException {
    try (targets) {
      sources.close();
    }
  }
}
