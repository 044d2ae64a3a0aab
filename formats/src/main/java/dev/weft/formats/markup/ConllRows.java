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
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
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
    List<String> tags = new ArrayList<>();
    for (List<String> columns : labelled) {
      tags.add(columns.get(columns.size() - 1));
      if (columns.size() < 2
          || !ConllSentences.LABEL.matcher(tags.get(tags.size() - 1)).matches()) {
        throw new IOException(
            "%s:%d: expected a token first and a label such as B-LOC, I-LOC or O last"
                .formatted(sources.lines.name(), sources.line + tags.size() - 1));
      }
    }
    Row row = Row.of(sources.lines.name(), sources.line, source.text(), target.text());
    return row.with(BioLabels.of(source, tags, target));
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
