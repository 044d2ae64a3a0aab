package dev.weft.alignment.voters.hmm;

import dev.weft.alignment.groundwork.binary.BinaryInput;
import dev.weft.alignment.groundwork.binary.BinaryOutput;
import dev.weft.alignment.groundwork.corpus.Side;
import dev.weft.alignment.groundwork.views.View;
import dev.weft.alignment.groundwork.views.ViewIndex;
import java.io.IOException;

/** One side of a lexical table: how often each key occurs, and how much of that was linked. */
final class KeyCounts {
  final ViewIndex index;
  final float[] occurrences;
  final float[] linked;
  final float totalUnlinked;

  KeyCounts(ViewIndex index, float[] occurrences, float[] linked) {
    this.index = index;
    this.occurrences = occurrences;
    this.linked = linked;
    double unlinked = 0;
    for (int key = 0; key < linked.length; key++) {
      unlinked += Math.max(0, occurrences[key] - linked[key]);
    }
    totalUnlinked = (float) unlinked;
  }

  /** The counts of a text before anything is linked. */
  static KeyCounts of(View view, Side side) {
    ViewIndex index = ViewIndex.of(view, side.lexicon());
    int[] counts = new int[index.size() + 1];
    for (int token = 0; token < side.tokens(); token++) {
      counts[index.keyOfId(side.id(token))]++;
    }
    float[] occurrences = new float[counts.length];
    for (int key = 0; key < counts.length; key++) {
      occurrences[key] = (float) counts[key];
    }
    return new KeyCounts(index, occurrences, new float[counts.length]);
  }

  KeyCounts withLinked(float[] counts) {
    return new KeyCounts(index, occurrences, counts);
  }

  void write(BinaryOutput out) throws IOException {
    index.write(out);
    out.writeFloats(occurrences);
    out.writeFloats(linked);
  }

  static KeyCounts read(BinaryInput in) throws IOException {
    return new KeyCounts(ViewIndex.read(in), in.readFloats(), in.readFloats());
  }
}
