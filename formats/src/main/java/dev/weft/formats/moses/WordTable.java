package dev.weft.formats.moses;

import dev.weft.alignment.internals.groundwork.corpus.Lexicon;
import dev.weft.alignment.internals.groundwork.counts.LinkTable;
import dev.weft.alignment.internals.groundwork.counts.SparseRows;
import dev.weft.alignment.internals.model.ModelParts;
import dev.weft.formats.text.Decimals;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Word translation probabilities in one direction, by the tokens of the training text. */
public final class WordTable {
  private final LinkTable links;
  private final LinkTable inverse;
  private final ExportedWords givenWords;
  private final ExportedWords emittedWords;

  /**
   * The probabilities of target words given source words, or with {@code reverse} the other way.
   */
  public WordTable(ModelParts model, boolean reverse, boolean lowerCase, boolean forMoses) {
    LinkTable inverted = model.statistics().links().invert();
    links = reverse ? inverted : model.statistics().links();
    inverse = reverse ? model.statistics().links() : inverted;
    givenWords =
        new ExportedWords(
            reverse ? model.words().target() : model.words().source(), lowerCase, forMoses);
    emittedWords =
        new ExportedWords(
            reverse ? model.words().source() : model.words().target(), lowerCase, forMoses);
  }

  /** Gives each token, and then NULL, with its translations, likeliest first. */
  public void forEach(boolean withNull, Rows rows) throws IOException {
    SparseRows counts = links.rows();
    for (int word = 0; word < counts.rows(); word++) {
      List<Translation> translations = new ArrayList<>();
      for (int entry = counts.start(word); entry < counts.start(word + 1); entry++) {
        add(counts.column(entry), counts.value(entry) / links.total(word), translations);
      }
      if (withNull && links.unlinked(word) > 0) {
        translations.add(
            new Translation(ExportedWords.NULL, links.unlinked(word) / links.total(word)));
      }
      for (Lexicon.Written given : givenWords.of(word)) {
        give(given.token(), translations, rows);
      }
    }
    if (withNull) {
      double total = IntStream.range(0, inverse.rows().rows()).mapToDouble(inverse::unlinked).sum();
      List<Translation> translations = new ArrayList<>();
      IntStream.range(0, inverse.rows().rows())
          .filter(word -> inverse.unlinked(word) > 0)
          .forEach(word -> add(word, inverse.unlinked(word) / total, translations));
      give(ExportedWords.NULL, translations, rows);
    }
  }

  private void add(int word, double probability, List<Translation> translations) {
    emittedWords
        .of(word)
        .forEach(way -> translations.add(new Translation(way.token(), probability * way.share())));
  }

  private static void give(String given, List<Translation> translations, Rows rows)
      throws IOException {
    translations.sort(Comparator.comparingDouble(Translation::probability).reversed());
    if (!translations.isEmpty()) {
      rows.accept(given, translations);
    }
  }

  /** A token and its probability. */
  public record Translation(String token, double probability) {
    /** The line of a Moses lexicon, which has the given word in column two. */
    public String mosesLine(String given) {
      return token + " " + given + " " + Decimals.significant(probability);
    }
  }

  /** Takes the rows. */
  public interface Rows {
    void accept(String given, List<Translation> translations) throws IOException;
  }
}
