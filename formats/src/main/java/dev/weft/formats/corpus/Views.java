package dev.weft.formats.corpus;

import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.text.Affixes;
import dev.weft.alignment.text.Tokenizer;
import dev.weft.formats.InputFormat;
import dev.weft.formats.markup.ConllRows;
import dev.weft.formats.markup.Markup;
import dev.weft.formats.markup.Placeholders;
import dev.weft.formats.markup.TaggedPair;
import dev.weft.formats.results.Projector;
import dev.weft.formats.rows.MappedRows;
import dev.weft.formats.rows.Row;
import dev.weft.formats.text.AllSpaces;
import dev.weft.formats.xml.XmlDocument;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The ways to read raw text for what it says, apart from its markup. */
public final class Views {
  private static final int SENTENCE_WORDS = 4;

  private Views() {}

  /**
   * Pairs that carry their inline tags. A target that has them all keeps them, unless they are to
   * be replaced.
   */
  public static PairInput.View tagged(boolean replaces) {
    return (text, encoding, languages) -> {
      if (isADocument(text)) {
        if (!text.shards().isEmpty()) {
          throw new IOException("TMX and XLIFF come out whole, so give one file at a time");
        }
        return new XmlDocument(
            text.first(), text.format() == InputFormat.TMX, encoding, languages, replaces);
      }
      return new MappedRows(text.openAsWritten(encoding, languages), row -> tagged(row, replaces));
    };
  }

  /** A row that has labels already has no markup. */
  public static Row tagged(Row row, boolean replaces) {
    return row.problem() != null || !row.cargo().labels().all().isEmpty()
        ? row
        : TaggedPair.load(row, row.pair().source(), row.pair().target(), null, replaces);
  }

  /** What a row says, without its markup. */
  static Row plain(Row row) {
    return row.problem() != null
            || !row.cargo().labels().all().isEmpty()
            || row.pair().sourceTokens() != null
        ? row
        : row.with(Markup.without(row.pair()));
  }

  /** Pairs to take terms from. A sentence that was only copied has none. */
  public static PairInput.View ofTerms() {
    return (text, encoding, languages) ->
        new MappedRows(
            text.openAsWritten(encoding, languages),
            row ->
                row.pair().source().equals(row.pair().target())
                        && AllSpaces.split(row.pair().source()).size() >= SENTENCE_WORDS
                    ? row.unusable(Row.UNTRANSLATED)
                    : withoutPlaceholders(plain(row)));
  }

  private static Row withoutPlaceholders(Row row) {
    Pair pair = row.pair();
    Pair bare = Pair.of(Placeholders.leftOut(pair.source()), Placeholders.leftOut(pair.target()));
    return pair.sourceTokens() != null
            || (bare.source() + bare.target()).equals(pair.source() + pair.target())
        ? row
        : row.with(bare);
  }

  /** Pairs whose tokens, or the words to project onto, are parted by any kind of space. */
  public static PairInput.View atAllSpaces(
      PairInput.@Nullable View view, boolean splits, boolean projects) {
    return (text, encoding, languages) ->
        new MappedRows(
            text.through(view).open(encoding, languages),
            row -> {
              Map<String, String> metadata = new HashMap<>(row.metadata());
              if (projects) {
                metadata.put(Projector.SOURCE_KEY, AllSpaces.plain(row.pair().source()));
                metadata.put(Projector.TARGET_KEY, AllSpaces.plain(row.pair().target()));
              }
              return (splits ? row.tokenizedBy(AllSpaces::split) : row).with(metadata);
            });
  }

  /** Whether the text is written back as a whole file. */
  public static boolean isADocument(PairInput.Text text) {
    return text.format() == InputFormat.TMX || text.format() == InputFormat.XLIFF;
  }

  /** Two files, of which the first has BIO labels. */
  public static PairInput.View conll() {
    return (text, encoding, languages) ->
        new ConllRows(text.first(), text.files().get(1), encoding);
  }

  /**
   * The pairs of a view, in the words that suit a model, or for null one that is to be trained on
   * them.
   */
  public static PairInput.View inWords(PairInput.View view, @Nullable Model model) {
    return (text, encoding, languages) ->
        new MappedRows(view.open(text, encoding, languages), row -> inWords(row, model));
  }

  /** A model of raw text knows {@code l'eau} as one word. Any other is better served by two. */
  public static Row inWords(Row row, @Nullable Model model) {
    boolean isOfRawText = model != null && model.description().tokenizer() == Tokenizer.ICU;
    Function<String, List<String>> split =
        isOfRawText ? text -> Tokenizer.ICU.split(text).asList() : Affixes::splitFinely;
    return row.tokenizedBy(text -> Placeholders.keptWhole(text, split));
  }
}
