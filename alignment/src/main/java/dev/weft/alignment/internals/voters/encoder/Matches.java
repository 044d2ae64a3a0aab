package dev.weft.alignment.internals.voters.encoder;

import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.grids.Grid;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** How like its best match on the other side each word is. */
final class Matches {
  private Matches() {}

  /** NaN for a word that the encoder could not read. */
  static float best(Grid similarities, int word, boolean inSource) {
    float best = Float.NaN;
    for (int other = 0;
        other < (inSource ? similarities.targetLength() : similarities.sourceLength());
        other++) {
      float one = inSource ? similarities.get(word, other) : similarities.get(other, word);
      best = Float.isNaN(best) || one > best ? one : best;
    }
    return best;
  }

  /**
   * The places of the words that need translating. Numbers, punctuation and copies match in any
   * language.
   */
  static int[] telling(Sentence side, Sentence other) {
    Set<String> copies = new HashSet<>(other.asTokens().asList());
    return IntStream.range(0, side.length())
        .filter(at -> side.word(at).hasLetter() && !copies.contains(side.word(at).form()))
        .toArray();
  }

  /** The mean best match of such words on both sides; 0 if there is none. */
  static float mean(Grid similarities, Sentence source, Sentence target) {
    return (float)
        DoubleStream.concat(
                IntStream.of(telling(source, target)).mapToDouble(i -> best(similarities, i, true)),
                IntStream.of(telling(target, source))
                    .mapToDouble(j -> best(similarities, j, false)))
            .filter(best -> !Double.isNaN(best))
            .average()
            .orElse(0);
  }
}
