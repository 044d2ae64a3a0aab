package dev.weft.alignment.hmm;

import dev.weft.alignment.binary.BinaryInput;
import dev.weft.alignment.binary.BinaryOutput;
import dev.weft.alignment.corpus.Side;
import dev.weft.alignment.views.View;
import dev.weft.alignment.views.ViewIndex;
import java.io.IOException;

/** One side of a lexical table: how often each key occurs, and how much of that was linked. */
final class Margin {
  final ViewIndex index;
  final float[] occurrences;
  final float[] linked;
  final float totalUnlinked;

  Margin(ViewIndex index, float[] occurrences, float[] linked) {
    this.index = index;
    this.occurrences = occurrences;
    this.linked = linked;
    double unlinked = 0;
    for (int key = 0; key < linked.length; key++) {
      unlinked += Math.max(0, occurrences[key] - linked[key]);
    }
    totalUnlinked = (float) unlinked;
  }

  /** The margin of a text before anything is linked. */
  static Margin of(View view, Side side) {
    ViewIndex index = ViewIndex.of(view, side.lexicon());
    int[] counts = new int[index.size() + 1];
    for (int token = 0; token < side.tokens(); token++) {
      counts[index.keyOfId(side.id(token))]++;
    }
    float[] occurrences = new float[counts.length];
    for (int key = 0; key < counts.length; key++) {
      occurrences[key] = (float) counts[key];
    }
    return new Margin(index, occurrences, new float[counts.length]);
  }

  Margin withLinked(float[] counts) {
    return new Margin(index, occurrences, counts);
  }

  void write(BinaryOutput out) throws IOException {
    index.write(out);
    out.writeFloats(occurrences);
    out.writeFloats(linked);
  }

  static Margin read(BinaryInput in) throws IOException {
    return new Margin(ViewIndex.read(in), in.readFloats(), in.readFloats());
  }
}
