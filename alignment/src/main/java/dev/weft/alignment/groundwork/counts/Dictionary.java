package dev.weft.alignment.groundwork.counts;

import dev.weft.alignment.groundwork.corpus.Lexicon;
import dev.weft.alignment.groundwork.corpus.Lexicons;
import dev.weft.alignment.groundwork.corpus.Sentence;
import dev.weft.alignment.groundwork.parallel.Workers;
import dev.weft.alignment.text.Tokens;
import java.util.List;

/** Word pairs that count as if they had been seen linked. */
public record Dictionary(List<Entry> entries) {
  public static final Dictionary NONE = new Dictionary(List.of());

  public Lexicons words() {
    return entries.isEmpty()
        ? Lexicons.EMPTY
        : new Lexicons(
            Lexicon.of(entries.stream().map(Entry::source).toList()),
            Lexicon.of(entries.stream().map(Entry::target).toList()));
  }

  /**
   * The counts by word, for lexicons that have all the words. An entry of several words spreads its
   * weight so that no word gets more than all of it.
   */
  public SparseRows counts(Lexicons words) {
    return SparseRows.sum(
        words.source().size(),
        words.target().size(),
        Workers.SERIAL,
        cells -> {
          for (Entry entry : entries) {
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

  /** A word or term, its translation, and a positive count. */
  public record Entry(Tokens source, Tokens target, float weight) {}
}
