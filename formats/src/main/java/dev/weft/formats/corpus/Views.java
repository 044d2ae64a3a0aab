package dev.weft.formats.corpus;

import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.text.Affixes;
import dev.weft.alignment.text.Tokenizer;
import dev.weft.formats.InputFormat;
import dev.weft.formats.markup.ConllRows;
import dev.weft.formats.markup.TaggedPair;
import dev.weft.formats.plain.ParallelFiles;
import dev.weft.formats.rows.MappedRows;
import dev.weft.formats.rows.PairReader;
import dev.weft.formats.rows.Row;
import dev.weft.formats.text.Lines;
import dev.weft.formats.xml.XmlDocument;
import org.jspecify.annotations.Nullable;

/** The ways to read raw text for what it says, apart from its markup. */
public final class Views {
  private Views() {}

  /**
   * Pairs that carry their inline tags. A target that has them all keeps them, unless they are to
   * be replaced.
   */
  public static PairInput.View tagged(boolean replaces) {
    return (text, encoding, languages) -> {
      if (isADocument(text)) {
        return new XmlDocument(
            text.first(), text.format() == InputFormat.TMX, encoding, languages, replaces);
      }
      // Each line of parallel files is to be printed, so none is a header.
      PairReader rows =
          text.files().size() == 2
              ? new ParallelFiles(
                  new Lines(text.first(), encoding),
                  new Lines(text.files().get(1), encoding),
                  null,
                  null)
              : text.open(encoding, languages);
      return new MappedRows(rows, row -> tagged(row, replaces));
    };
  }

  /** A row that has labels already has no markup. */
  public static Row tagged(Row row, boolean replaces) {
    return row.problem() != null || !row.cargo().labels().all().isEmpty()
        ? row
        : TaggedPair.load(row, row.pair().source(), row.pair().target(), null, replaces);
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
    if (model != null && model.description().tokenizer() == Tokenizer.ICU) {
      return row;
    }
    return row.tokenizedBy(Affixes::splitFinely);
  }
}
