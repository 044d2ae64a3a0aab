package dev.weft.alignment.internals.training;

import dev.weft.alignment.internals.groundwork.corpus.Lexicon;
import dev.weft.alignment.internals.groundwork.corpus.Lexicons;
import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.counts.SparseRows;
import dev.weft.alignment.options.Dictionary;
import dev.weft.alignment.parallel.Workers;
import java.util.List;

/** The entries of a dictionary, as words and counts of a model. */
record Priors(List<Dictionary.Entry> entries) {
  static final Priors NONE = new Priors(List.of());

  Lexicons words() {
    return entries.isEmpty()
        ? Lexicons.EMPTY
        : new Lexicons(
            Lexicon.of(entries.stream().map(Dictionary.Entry::source).toList()),
            Lexicon.of(entries.stream().map(Dictionary.Entry::target).toList()));
  }

  /**
   * The counts by word, for lexicons that have all the words. An entry of several words spreads its
   * weight so that no word gets more than all of it.
   */
  SparseRows counts(Lexicons words) {
    return SparseRows.sum(
        words.source().size(),
        words.target().size(),
        Workers.SERIAL,
        cells -> {
          for (Dictionary.Entry entry : entries) {
            Sentence source = words.source().encode(entry.source());
            Sentence target = words.target().encode(entry.target());
            float count = entry.weight() / Math.max(source.length(), target.length());
            for (int i = 0; i < source.length(); i++) {
              for (int j = 0; j < target.length(); j++) {
                cells.add(source.id(i), target.id(j), count);
              }
            }
          }
        });
  }
}
