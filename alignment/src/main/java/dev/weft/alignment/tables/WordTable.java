package dev.weft.alignment.tables;

import dev.weft.alignment.internals.groundwork.corpus.Lexicon;
import dev.weft.alignment.internals.groundwork.counts.LinkTable;
import dev.weft.alignment.internals.groundwork.counts.SparseRows;
import dev.weft.alignment.internals.model.ModelParts;
import dev.weft.alignment.pipeline.Model;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Word translation probabilities in one direction, by the tokens of the training text. */
public final class WordTable {
  private final Lexicon given;
  private final Lexicon emitted;
  private final LinkTable links;
  private final LinkTable inverse;
  private final ExportedWords givenWords;
  private final ExportedWords emittedWords;

  /**
   * The probabilities of target words given source words, or with {@code reverse} the other way.
   */
  public WordTable(
      Model trained, boolean reverse, boolean lowerCase, UnaryOperator<String> escape) {
    ModelParts model = trained.parts();
    given = reverse ? model.words().target() : model.words().source();
    emitted = reverse ? model.words().source() : model.words().target();
    LinkTable inverted = model.statistics().links().invert();
    links = reverse ? inverted : model.statistics().links();
    inverse = reverse ? model.statistics().links() : inverted;
    givenWords = new ExportedWords(given, lowerCase, escape);
    emittedWords = new ExportedWords(emitted, lowerCase, escape);
  }

  /** The tokens of the translations' language in the training text, for each of the other's. */
  public double lengthRatio() {
    return (double) tokens(emitted) / tokens(given);
  }

  private static long tokens(Lexicon lexicon) {
    return IntStream.range(0, lexicon.size()).mapToLong(id -> lexicon.word(id).frequency()).sum();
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
      for (Lexicon.Written way : givenWords.of(word)) {
        give(way.token(), translations, rows);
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
  public record Translation(String token, double probability) {}

  /** Takes the rows. */
  public interface Rows {
    void accept(String given, List<Translation> translations) throws IOException;
  }
}
