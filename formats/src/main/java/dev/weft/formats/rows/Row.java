package dev.weft.formats.rows;

import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.text.Tokenizer;
import dev.weft.alignment.transfer.Labels;
import dev.weft.avro.SentencePair;
import dev.weft.formats.text.Lines;
import dev.weft.records.PairRecords;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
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
    Cargo cargo,
    @Nullable String problem) {
  /** In the metadata of a row that is one form of a plural. */
  public static final String PLURAL_FORM = "pluralForm";

  /** The problem of a row that a translator has yet to work on. */
  public static final String UNTRANSLATED = "the target is an untranslated copy of the source";

  public static Row of(Lines at, String source, String target) {
    return of(at.name(), at.number(), source, target);
  }

  /** A row with nothing but its texts. */
  public static Row of(String file, long line, String source, String target) {
    return new Row(
        file,
        line,
        Long.toString(line),
        null,
        Pair.of(source, target),
        Map.of(),
        Cargo.Bare.NONE,
        null);
  }

  /** Throws {@link IllegalArgumentException} if a language tag is malformed. */
  public static Row of(String file, long line, SentencePair record) {
    Row row =
        new Row(
            file,
            line,
            record.getId().isEmpty() ? Long.toString(line) : record.getId(),
            PairRecords.languagesOf(record),
            PairRecords.toPair(record),
            record.getMetadata(),
            Cargo.Bare.NONE,
            null);
    return record.getSourceLabels().isEmpty()
        ? row
        : PairRecords.problemOfLabels(record)
            .map(row::unusable)
            .orElseGet(
                () ->
                    row.with(
                        new Cargo.Bare(
                            Labels.of(PairRecords.labelsOf(record)), record.getTarget())));
  }

  public static Row unusable(Lines at, String text, String problem) {
    return of(at, text, "").unusable(problem);
  }

  /** This row with a problem. Its target goes, so that it cannot be aligned by mistake. */
  public Row unusable(String why) {
    return new Row(file, line, id, languages, Pair.of(pair.source(), ""), metadata, cargo, why);
  }

  public Row with(Map<String, String> changed) {
    return new Row(file, line, id, languages, pair, changed, cargo, problem);
  }

  public Row with(@Nullable Languages stated) {
    return new Row(file, line, id, stated, pair, metadata, cargo, problem);
  }

  public Row named(String ownId) {
    return new Row(file, line, ownId, languages, pair, metadata, cargo, problem);
  }

  public Row with(Pair changed) {
    return new Row(file, line, id, languages, changed, metadata, cargo, problem);
  }

  /** The pair with the tokens of a tokenizer on it, for a model that may have another. */
  public Row tokenizedBy(Tokenizer tokenizer) {
    return tokenizer == Tokenizer.SPACES
        ? this
        : tokenizedBy(text -> tokenizer.split(text).asList());
  }

  /** The same for any way to split a text. Tokens that it has stay. */
  public Row tokenizedBy(Function<String, List<String>> split) {
    if (problem != null) {
      return this;
    }
    return with(
        new Pair(
            pair.source(),
            pair.target(),
            pair.sourceTokens() != null ? pair.sourceTokens() : split.apply(pair.source()),
            pair.targetTokens() != null ? pair.targetTokens() : split.apply(pair.target()),
            pair.imports(),
            pair.tree()));
  }

  public Row with(Cargo loaded) {
    return new Row(file, line, id, languages, pair, metadata, loaded, problem);
  }

  /** As a record with this id and these languages. */
  public SentencePair toRecord(String recordId, Languages recordLanguages) {
    SentencePair record = PairRecords.toRecord(recordId, recordLanguages, pair, metadata);
    record.setSourceLabels(PairRecords.spansOf(cargo.labels().all()));
    return record;
  }

  /** A message about this row. */
  public String at(@Nullable String message) {
    return file + ":" + line + ": " + message;
  }
}
