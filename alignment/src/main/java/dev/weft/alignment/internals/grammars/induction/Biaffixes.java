package dev.weft.alignment.internals.grammars.induction;

import dev.weft.alignment.internals.grammars.Biphrase;
import dev.weft.alignment.internals.grammars.SpanHashes;

/**
 * The ways to cut a lexical rule in two. A cut has a place in each side and an orientation; each of
 * its two pieces is a prefix or a suffix on both sides. No piece has an empty side, which
 * translated worse on a dev set.
 */
final class Biaffixes {

  private final Biphrase phrase;
  private final SpanHashes sources;
  private final SpanHashes targets;

  Biaffixes(Biphrase phrase) {
    this.phrase = phrase;
    sources = new SpanHashes(phrase.source());
    targets = new SpanHashes(phrase.target());
  }

  /**
   * The number of pieces. Piece n and piece n ^ 1 make up the rule, and the even one is on the
   * left.
   */
  static int count(Biphrase phrase) {
    return 4 * Math.max(0, phrase.source().length - 1) * Math.max(0, phrase.target().length - 1);
  }

  static boolean isInverted(int piece) {
    return (piece & 2) != 0;
  }

  static boolean isLeft(int piece) {
    return (piece & 1) == 0;
  }

  long key(int piece) {
    return Biphrase.key(
        sources.of(sourceStart(piece), sourceEnd(piece)),
        targets.of(targetStart(piece), targetEnd(piece)));
  }

  int length(int piece) {
    return sourceEnd(piece) - sourceStart(piece) + targetEnd(piece) - targetStart(piece);
  }

  Biphrase phrase(int piece) {
    return phrase.slice(sourceStart(piece), sourceEnd(piece), targetStart(piece), targetEnd(piece));
  }

  private int sourceCut(int piece) {
    return 1 + piece / 4 % (phrase.source().length - 1);
  }

  private int targetCut(int piece) {
    return 1 + piece / 4 / (phrase.source().length - 1);
  }

  private int sourceStart(int piece) {
    return isLeft(piece) ? 0 : sourceCut(piece);
  }

  private int sourceEnd(int piece) {
    return isLeft(piece) ? sourceCut(piece) : phrase.source().length;
  }

  private int targetStart(int piece) {
    return isLeft(piece) != isInverted(piece) ? 0 : targetCut(piece);
  }

  private int targetEnd(int piece) {
    return isLeft(piece) != isInverted(piece) ? targetCut(piece) : phrase.target().length;
  }
}
