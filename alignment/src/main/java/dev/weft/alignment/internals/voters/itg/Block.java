package dev.weft.alignment.internals.voters.itg;

import dev.weft.alignment.links.Links;
import java.util.ArrayList;
import java.util.List;

/** A lexical rule of the ITG aligner: one word, linked to each of up to three consecutive words. */
record Block(int sourceStart, int sourceEnd, int targetStart, int targetEnd) {
  static final int MAX_WORDS = 3;

  int links() {
    return (sourceEnd - sourceStart) * (targetEnd - targetStart);
  }

  /** The source index of the k-th link. */
  int source(int k) {
    return Math.min(sourceStart + k, sourceEnd - 1);
  }

  int target(int k) {
    return Math.min(targetStart + k, targetEnd - 1);
  }

  /** Every block of up to so many words whose links pass a test, and one of them a second test. */
  static List<Block> all(
      int sourceLength, int targetLength, int maxWords, Links.Test allowed, Links.Test anchor) {
    List<Block> blocks = new ArrayList<>();
    for (int i = 0; i < sourceLength; i++) {
      for (int j = 0; j < targetLength; j++) {
        if (!allowed.passes(i, j)) {
          continue;
        }
        boolean anchored = anchor.passes(i, j);
        if (anchored) {
          blocks.add(new Block(i, i + 1, j, j + 1));
        }
        for (int down = 0; down <= 1; down++) {
          boolean found = anchored;
          for (int size = 1; size < maxWords; size++) {
            int lastSource = i + down * size;
            int lastTarget = j + (1 - down) * size;
            if (lastSource >= sourceLength
                || lastTarget >= targetLength
                || !allowed.passes(lastSource, lastTarget)) {
              break;
            }
            found |= anchor.passes(lastSource, lastTarget);
            if (found) {
              blocks.add(new Block(i, lastSource + 1, j, lastTarget + 1));
            }
          }
        }
      }
    }
    return blocks;
  }
}
