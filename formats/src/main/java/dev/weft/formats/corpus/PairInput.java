package dev.weft.formats.corpus;

import dev.weft.alignment.pairs.PreparedPair;
import dev.weft.alignment.pipeline.InvalidPairException;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.PairChecks;
import dev.weft.alignment.text.LanguageTags;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.text.Tokenizer;
import dev.weft.formats.InputFormat;
import dev.weft.formats.archives.Unpacked;
import dev.weft.formats.plain.ParallelFiles;
import dev.weft.formats.rows.Edits;
import dev.weft.formats.rows.MappedRows;
import dev.weft.formats.rows.PairFormat;
import dev.weft.formats.rows.PairReader;
import dev.weft.formats.rows.Row;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.Lines;
import dev.weft.schemas.json.Spellings;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A corpus and the files that go with it.
 *
 * @param encoding null for UTF-8 or what a byte-order mark says
 * @param projection the same pairs in the tokens to project onto, or null
 */
public record PairInput(
    Text text,
    @Nullable Charset encoding,
    List<ImportSource> imports,
    @Nullable InputFile trees,
    @Nullable Text projection,
    Languages languages,
    Tokenizer tokenizer,
    int maxTokens,
    Advice advice) {
  /** So many unusable rows may come before the one that states the languages. */
  private static final int MAX_BAD_ROWS = 1000;

  /** A file in the format of fast_align, with nothing beside it. */
  public static PairInput of(
      InputFile file,
      @Nullable Charset encoding,
      Languages languages,
      Tokenizer tokenizer,
      int maxTokens,
      Advice advice) {
    return new PairInput(
        new Text(List.of(file), InputFormat.PAIRS, List.of()),
        encoding,
        List.of(),
        null,
        null,
        languages,
        tokenizer,
        maxTokens,
        advice);
  }

  /** Opens the input for one model; it fails at once if no pair is usable. */
  public PairReader open() throws IOException {
    return withFilesBeside(ofOneLanguagePair(text.open(encoding, languages)), true);
  }

  /** The same for training, which can use a pair whatever its tokens to project onto are. */
  public PairReader openToTrain() throws IOException {
    return withFilesBeside(ofOneLanguagePair(text.open(encoding, languages)), false);
  }

  /** The same for pairs that may each have languages of their own. */
  public PairReader openMixed() throws IOException {
    return withFilesBeside(
        new MappedRows(text.open(encoding, languages), PairInput::withOwnLanguages), true);
  }

  /** A file's fields of other spellings, such as {@code source_lang}, are among its metadata. */
  private static Row withOwnLanguages(Row row) {
    if (row.metadata().isEmpty()
        || (row.languages() != null && !row.languages().equals(Languages.UNKNOWN))) {
      return row;
    }
    Map<String, String> fields = new HashMap<>();
    new TreeMap<>(row.metadata())
        .forEach(
            (name, value) -> {
              if (!value.isBlank() && !value.equals("null")) {
                fields.putIfAbsent(Spellings.plain(name), value);
              }
            });
    try {
      return row.with(
          new Languages(
              fields.getOrDefault("sourcelang", Languages.UNDETERMINED),
              fields.getOrDefault("targetlang", Languages.UNDETERMINED)));
    } catch (IllegalArgumentException e) {
      return row.unusable(String.valueOf(e.getMessage()));
    }
  }

  /** The same for a look at a file, which need have no usable pair. */
  public PairReader openToCheck(boolean mixed) throws IOException {
    PairReader rows = text.open(encoding, languages);
    return annotated(mixed ? rows : ofOneLanguagePair(rows));
  }

  /** Marks the rows that state other languages than those of the model that is to align them. */
  private PairReader ofOneLanguagePair(PairReader rows) {
    return new MappedRows(
        rows,
        row ->
            row.languages() == null || LanguageTags.agree(row.languages(), languages)
                ? row
                : row.unusable(
                    "the pair is %s, and this run is for %s; weft send takes mixed languages"
                        .formatted(row.languages(), languages)));
  }

  private PairReader annotated(PairReader rows) throws IOException {
    PairReader watched = advice.watch(rows, this);
    return imports.isEmpty() && trees == null ? watched : new AnnotatedReader(watched, this);
  }

  private PairReader withFilesBeside(PairReader rows, boolean comparesTexts) throws IOException {
    PairReader pairs = new UsableInput(annotated(rows), this);
    return projection == null
        ? pairs
        : new ProjectionReader(
            pairs, projection.open(encoding, languages), projection.first().name(), comparesTexts);
  }

  /** Throws {@link InvalidPairException} if the pair cannot be aligned. */
  public PreparedPair prepare(Pair pair) {
    return PairChecks.prepare(pair, languages, tokenizer, maxTokens);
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

  /**
   * The text of a corpus.
   *
   * @param files one in the given format, or two parallel ones
   * @param columns the two that hold the texts, or none
   * @param named the languages that the names of two files show
   * @param shards if it is several in a row, each of them; the other fields are those of the first
   */
  public record Text(
      List<InputFile> files,
      InputFormat format,
      List<String> columns,
      Languages named,
      @Nullable View view,
      List<Text> shards) {
    public Text(List<InputFile> files, InputFormat format, List<String> columns) {
      this(files, format, columns, Languages.UNKNOWN, null, List.of());
    }

    /** The same files, read in another way, or for null in the usual one. */
    public Text through(@Nullable View other) {
      return new Text(files, format, columns, named, other, shards);
    }

    /**
     * The text of a file, or of the corpus in an archive, which must be no pipe. The format may be
     * left to be found.
     */
    public static Text of(
        InputFile file, @Nullable InputFormat format, List<String> columns, Languages languages)
        throws IOException {
      Unpacked corpus = Unpacked.of(file, languages);
      InputFormat found =
          corpus.files().size() == 2
              ? InputFormat.PAIRS
              : format != null ? format : InputFormat.of(corpus.files().get(0), !columns.isEmpty());
      return new Text(corpus.files(), found, columns, corpus.languages(), null, List.of());
    }

    /** One after the other. */
    public static Text of(List<Text> shards) throws IOException {
      Text first = shards.get(0);
      for (Text shard : shards) {
        if (shard.format != first.format || shard.files.size() != first.files.size()) {
          throw new IOException(
              "%s and %s differ in their format; name the files of one corpus, or give --input-format"
                  .formatted(first.first().name(), shard.first().name()));
        }
      }
      return shards.size() == 1
          ? first
          : new Text(first.files, first.format, first.columns, first.named, null, shards);
    }

    /** Its shards, or itself. */
    public List<Text> parts() {
      return shards.isEmpty() ? List.of(this) : shards;
    }

    /** Refuses shards that cannot be written as one file of their format. */
    public void requireJoinable() throws IOException {
      if (!shards.isEmpty() && !format.get().hasARowOnEachLine() && format != InputFormat.PARQUET) {
        throw new IOException(
            "several files of this format cannot be written back as one; give one at a time");
      }
    }

    /** Writes it again in its own format. It must not be two parallel files. */
    public void rewrite(
        @Nullable Charset encoding, Languages languages, Edits edits, OutputStream out)
        throws IOException {
      format
          .get()
          .rewrite(
              parts().stream().map(Text::first).toList(),
              new PairFormat.Request(encoding, columns, languages),
              edits,
              out);
    }

    public InputFile first() {
      return files.get(0);
    }

    /** Opens the rows as they are, usable or not. */
    public PairReader open(@Nullable Charset encoding, Languages languages) throws IOException {
      if (view != null) {
        return view.open(through(null), encoding, languages);
      }
      PairReader rows = openAsWritten(encoding, languages);
      return format.get().holdsRawText() ? new MappedRows(rows, Views::plain) : rows;
    }

    /** The same, with any markup that the texts of a format for translators have. */
    public PairReader openAsWritten(@Nullable Charset encoding, Languages languages)
        throws IOException {
      if (!shards.isEmpty()) {
        return new Shards(shards, encoding, languages);
      }
      if (files.size() == 2) {
        return new ParallelFiles(
            new Lines(first(), encoding),
            new Lines(files.get(1), encoding),
            named.equals(Languages.UNKNOWN) ? null : named);
      }
      return format.get().open(first(), new PairFormat.Request(encoding, columns, languages));
    }

    /**
     * The languages that the file gives its first usable pair, if it has any and can be read twice.
     */
    public Languages ownLanguages(@Nullable Charset encoding, Languages given) throws IOException {
      if (!format.get().statesLanguages() || first().isPipe()) {
        return named;
      }
      try (PairReader rows = open(encoding, given)) {
        Row row = rows.next();
        for (int bad = 0; bad < MAX_BAD_ROWS && row != null && row.problem() != null; bad++) {
          row = rows.next();
        }
        return row == null || row.languages() == null ? Languages.UNKNOWN : row.languages();
      }
    }

    /** A guess at the number of rows, for a progress bar; 0 if there is none. */
    public long estimateRows() throws IOException {
      return format.get().hasARowOnEachLine() ? first().estimateLines() * parts().size() : 0;
    }
  }

  /** A way to read a text that takes its markup or its labels into account. */
  public interface View {
    PairReader open(Text text, @Nullable Charset encoding, Languages languages) throws IOException;
  }
}
