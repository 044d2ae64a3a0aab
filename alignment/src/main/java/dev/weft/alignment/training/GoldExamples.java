package dev.weft.alignment.training;

import dev.weft.alignment.flow.PreparedPair;
import dev.weft.alignment.groundwork.binary.Lazy;
import dev.weft.alignment.groundwork.corpus.Corpus;
import dev.weft.alignment.groundwork.corpus.Sentence;
import dev.weft.alignment.links.GoldLinks;
import dev.weft.alignment.voters.polling.Annotations;
import dev.weft.alignment.voters.polling.GoldExample;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;

/** Puts gold pairs into the words of a corpus. */
public final class GoldExamples {
  private final Corpus corpus;
  private final Lazy<Long2ObjectMap<Annotations>> notesByText;

  /** The notes are by the number of the pair. */
  public GoldExamples(Corpus corpus, Int2ObjectMap<Annotations> notes) {
    this.corpus = corpus;
    notesByText =
        new Lazy<>(
            () -> {
              Long2ObjectMap<Annotations> byText = new Long2ObjectOpenHashMap<>();
              notes
                  .keySet()
                  .forEach(
                      (int n) ->
                          byText.put(
                              Corpus.fingerprint(
                                  corpus.source().sentence(n), corpus.target().sentence(n)),
                              notes.get(n)));
              return byText;
            });
  }

  /** A gold pair takes its imports and tree from the same pair in the corpus, if it has none. */
  public GoldExample of(PreparedPair pair, GoldLinks links) {
    links.possible().requireWithin(pair.source().size(), pair.target().size());
    Sentence source = corpus.source().lexicon().encode(pair.source());
    Sentence target = corpus.target().lexicon().encode(pair.target());
    Annotations own = pair.annotations();
    Annotations used =
        own.equals(Annotations.NONE)
            ? notesByText.get().getOrDefault(Corpus.fingerprint(source, target), own)
            : own;
    return new GoldExample(source, target, used, links);
  }
}
