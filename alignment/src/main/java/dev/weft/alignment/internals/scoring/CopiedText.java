package dev.weft.alignment.internals.scoring;

import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.corpus.Word;
import java.util.Arrays;

/** Tells text that was only copied from one side to the other. */
public final class CopiedText {
  // Names and terms are rightly copied, so the penalty starts at half of a side's words.
  private static final float COPIED_FREELY = 0.5f;
  private static final float COPIED_WHOLLY = 0.85f;

  private CopiedText() {}

  /** 1 for a pair that has no more in common than a translation has, falling to 0 for a copy. */
  public static float originality(Sentence source, Sentence target) {
    float copied = copiedShare(source, target);
    return Math.max(0, Math.min(1, (COPIED_WHOLLY - copied) / (COPIED_WHOLLY - COPIED_FREELY)));
  }

  /** The share of a side that the other has too, for the side where that is larger. */
  private static float copiedShare(Sentence source, Sentence target) {
    boolean[] sourceCopied = new boolean[source.length()];
    boolean[] targetCopied = new boolean[target.length()];
    int[] hashes = new int[target.length()];
    Arrays.setAll(hashes, j -> target.word(j).hash());
    for (int i = 0; i < sourceCopied.length; i++) {
      Word word = source.word(i);
      for (int j = 0; j < hashes.length; j++) {
        if (hashes[j] == word.hash() && word.form().equals(target.word(j).form())) {
          sourceCopied[i] = true;
          targetCopied[j] = true;
        }
      }
    }
    return Math.max(share(source, sourceCopied), share(target, targetCopied));
  }

  /** Of the words; of all the tokens if none has a letter. */
  private static float share(Sentence sentence, boolean[] copied) {
    int words = 0;
    int copiedWords = 0;
    int copiedTokens = 0;
    for (int at = 0; at < copied.length; at++) {
      int word = sentence.word(at).hasLetter() ? 1 : 0;
      words += word;
      copiedWords += copied[at] ? word : 0;
      copiedTokens += copied[at] ? 1 : 0;
    }
    return words > 0 ? (float) copiedWords / words : (float) copiedTokens / copied.length;
  }
}
