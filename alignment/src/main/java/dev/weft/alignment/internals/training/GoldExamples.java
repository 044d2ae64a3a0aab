package dev.weft.alignment.internals.training;

import dev.weft.alignment.internals.groundwork.corpus.Corpus;
import dev.weft.alignment.internals.groundwork.corpus.Lexicons;
import dev.weft.alignment.internals.groundwork.corpus.Word;
import dev.weft.alignment.internals.voters.polling.GoldExample;
import dev.weft.alignment.links.GoldLinks;
import dev.weft.alignment.pairs.Annotations;
import dev.weft.alignment.pairs.PreparedPair;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;

/**
 * Gold pairs, which take their imports and tree from the same pair in the corpus if they lack them.
 */
public final class GoldExamples {
  private final List<Example> examples;
  private boolean hasTakenNotes;

  public GoldExamples(List<Example> examples) {
    examples.forEach(
        gold ->
            gold.links()
                .possible()
                .requireWithin(gold.pair().source().size(), gold.pair().target().size()));
    this.examples = new ArrayList<>(examples);
  }

  /** Looks in a piece of the corpus, whose notes are by the number of the pair. */
  void findNotesIn(Corpus corpus, Int2ObjectMap<Annotations> notes) {
    if (examples.isEmpty()) {
      return;
    }
    Long2ObjectMap<Annotations> byText = new Long2ObjectOpenHashMap<>();
    notes
        .keySet()
        .forEach(
            (int n) ->
                byText.put(
                    Corpus.fingerprint(
                        corpus.source().sentence(n), corpus.target().sentence(n), Word::id),
                    notes.get(n)));
    examples.replaceAll(
        gold -> {
          GoldExample words = gold.in(Lexicons.of(corpus));
          Annotations found =
              byText.get(Corpus.fingerprint(words.source(), words.target(), Word::id));
          hasTakenNotes |= found != null;
          return found == null || !gold.pair().annotations().equals(Annotations.NONE)
              ? gold
              : new Example(
                  new PreparedPair(gold.pair().source(), gold.pair().target(), found),
                  gold.links());
        });
  }

  boolean isEmpty() {
    return examples.isEmpty();
  }

  boolean hasTakenNotes() {
    return hasTakenNotes;
  }

  List<GoldExample> in(Lexicons words) {
    return examples.stream().map(gold -> gold.in(words)).toList();
  }

  /** A pair and its links. */
  public record Example(PreparedPair pair, GoldLinks links) {
    private GoldExample in(Lexicons words) {
      return new GoldExample(
          words.source().encode(pair.source()), words.target().encode(pair.target()), pair, links);
    }
  }
}
