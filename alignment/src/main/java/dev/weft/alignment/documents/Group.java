package dev.weft.alignment.documents;

import java.util.List;

/**
 * Sentences that translate each other, or one that has no partner.
 *
 * @param source the numbers of up to four sentences in a row, from 0
 * @param target likewise
 * @param score the probability that exactly these belong together
 */
public record Group(List<Integer> source, List<Integer> target, float score) {
  /** Whether it has sentences on both sides. */
  public boolean isPair() {
    return !source.isEmpty() && !target.isEmpty();
  }
}
