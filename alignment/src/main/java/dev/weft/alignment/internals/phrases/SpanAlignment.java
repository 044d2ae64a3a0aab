package dev.weft.alignment.internals.phrases;

import dev.weft.alignment.links.Links;
import dev.weft.alignment.spans.SpanPair;
import java.util.Arrays;
import java.util.List;

/** Translation spans of one pair, which never overlap (Zhu, Xiao and Zhang 2012). */
public final class SpanAlignment {
  private final List<SpanPair> spans;
  private final int[] spanOfSource;
  private final int[] spanOfTarget;

  public SpanAlignment(List<SpanPair> spans, int sourceLength, int targetLength) {
    this.spans = spans;
    spanOfSource = new int[sourceLength];
    spanOfTarget = new int[targetLength];
    for (int k = 0; k < spans.size(); k++) {
      Arrays.fill(spanOfSource, spans.get(k).sourceStart(), spans.get(k).sourceEnd(), k + 1);
      Arrays.fill(spanOfTarget, spans.get(k).targetStart(), spans.get(k).targetEnd(), k + 1);
    }
  }

  public List<SpanPair> spans() {
    return spans;
  }

  /** Links that the spans contradict are dropped; one-to-one spans add theirs. */
  public Links repair(Links links, SpanWeights weights) {
    return links.filter((i, j) -> isConsistent(i, j, weights)).union(oneToOneLinks());
  }

  private boolean isConsistent(int source, int target, SpanWeights weights) {
    boolean skipped = spanOfSource[source] == 0 || spanOfTarget[target] == 0;
    return spanOfSource[source] == spanOfTarget[target]
        || (skipped && !weights.cutsLinksToSkippedWords());
  }

  private Links oneToOneLinks() {
    Links.Builder links = new Links.Builder();
    for (SpanPair span : spans) {
      if (span.isOneToOne()) {
        links.add(span.sourceStart(), span.targetStart());
      }
    }
    return links.build();
  }
}
