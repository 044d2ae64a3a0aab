package dev.weft.alignment.internals.sentences;

/**
 * Says which words of two sentences may translate each other. One serves one search, on one thread.
 *
 * <p>Each word f is a test of a bead. In a translation it finds no partner with the probability
 * missed(f), and in unrelated text it finds one by chance. With n words e on the other side:
 *
 * <pre>
 * ratio(f) = missed(f) · (1 + Σ_e weight(f, e) · nearness(f, e) · share(n))
 * </pre>
 *
 * <p>Its mean over unrelated text is 1, and a word of which nothing is known always has 1.
 */
interface Witness {
  /** If not, nearness is always 1. */
  boolean heedsOrder();

  /** The chance that a given one of so many words is the partner: 1 / n, or near that. */
  float share(int words);

  /** The sum of log missed(f) over a sentence. */
  float logMissed(int side, int sentence);

  /** The weights for the words of the source, and those for the words of the target. */
  Echoes[] between(int source, int target);

  /** No sentence of that side before this one will be asked about again. */
  void forgetBefore(int side, int sentence);

  /** Entry k has the places of f and of e in their sentences, and the weight. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Echoes(short[] own, short[] other, float[] weights) {}
}
