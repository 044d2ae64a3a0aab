package dev.weft.alignment.internals.labels;

import dev.weft.alignment.transfer.Label;

/**
 * Where a label lies in its source.
 *
 * @param start in chars, as is {@code end}
 * @param from the gap before its first atom
 * @param to the gap after its last
 */
record Anchor(int start, int end, int from, int to) {
  static Anchor of(Label label, Atoms source, CodePoints points) {
    int start = points.toChars(label.start());
    int end = points.toChars(label.end());
    return new Anchor(start, end, source.gapAt(start), source.gapAt(end));
  }

  boolean isEmpty() {
    return from == to;
  }

  Cues cues(Grounds grounds) {
    return isEmpty() ? new GapCues(grounds, from, start, end) : new SpanCues(grounds, from, to);
  }
}
