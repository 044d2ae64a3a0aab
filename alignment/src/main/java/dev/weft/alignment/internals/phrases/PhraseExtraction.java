package dev.weft.alignment.internals.phrases;

import dev.weft.alignment.links.Links;
import dev.weft.alignment.spans.SpanPair;
import java.util.function.Consumer;

/** Finds the phrase pairs that are consistent with an alignment (Koehn, Och and Marcu 2003). */
public final class PhraseExtraction {
  private PhraseExtraction() {}

  /** Gives each phrase pair of up to {@code maxLength} words whose four edge words are linked. */
  public static void tight(
      Links links, int sourceLength, int targetLength, int maxLength, Consumer<SpanPair> found) {
    int[] firstTarget = new int[sourceLength];
    int[] lastTarget = new int[sourceLength];
    int[] linksOfSource = new int[sourceLength];
    int[] linksBeforeTarget = new int[targetLength + 1];
    for (int k = 0; k < links.size(); k++) {
      int i = links.source(k);
      if (linksOfSource[i]++ == 0) {
        firstTarget[i] = links.target(k);
      }
      lastTarget[i] = links.target(k);
      linksBeforeTarget[links.target(k) + 1]++;
    }
    for (int j = 0; j < targetLength; j++) {
      linksBeforeTarget[j + 1] += linksBeforeTarget[j];
    }
    for (int start = 0; start < sourceLength; start++) {
      int first = targetLength;
      int last = -1;
      int inside = 0;
      for (int i = start;
          linksOfSource[start] > 0 && i < Math.min(sourceLength, start + maxLength);
          i++) {
        if (linksOfSource[i] > 0) {
          first = Math.min(first, firstTarget[i]);
          last = Math.max(last, lastTarget[i]);
          inside += linksOfSource[i];
          if (last - first < maxLength
              && linksBeforeTarget[last + 1] - linksBeforeTarget[first] == inside) {
            found.accept(new SpanPair(start, i + 1, first, last + 1));
          }
        }
      }
    }
  }
}
