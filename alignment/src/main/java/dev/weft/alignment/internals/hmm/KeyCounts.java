package dev.weft.alignment.internals.hmm;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.corpus.Lexicon;
import dev.weft.alignment.internals.groundwork.corpus.Renumbering;
import dev.weft.alignment.internals.groundwork.corpus.Side;
import dev.weft.alignment.internals.groundwork.views.View;
import dev.weft.alignment.internals.groundwork.views.ViewIndex;
import java.io.IOException;
import java.util.Arrays;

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

  static KeyCounts empty(View view) {
    return new KeyCounts(ViewIndex.empty(view), new float[1], new float[1]);
  }

  long total() {
    double total = 0;
    for (float count : occurrences) {
      total += count;
    }
    return (long) total;
  }

  /** With a count of 0 for the further words of a lexicon. */
  KeyCounts extendedTo(Lexicon lexicon) {
    ViewIndex larger = index.extendedTo(lexicon);
    return new KeyCounts(
        larger,
        Arrays.copyOf(occurrences, larger.size() + 1),
        Arrays.copyOf(linked, larger.size() + 1));
  }

  /** With the words of a text, none of them linked yet. */
  KeyCounts plus(Side text) {
    int[] counts = new int[occurrences.length];
    for (int token = 0; token < text.tokens(); token++) {
      counts[index.keyOfId(text.id(token))]++;
    }
    float[] sums = occurrences.clone();
    for (int key = 0; key < counts.length; key++) {
      sums[key] += (float) counts[key];
    }
    return new KeyCounts(index, sums, linked);
  }

  /** With more of the occurrences linked. */
  KeyCounts plusLinks(float[] counts) {
    return new KeyCounts(index, occurrences, sum(linked, counts));
  }

  /** With more occurrences, all of them linked. */
  KeyCounts plusLinked(float[] counts) {
    return new KeyCounts(index, sum(occurrences, counts), sum(linked, counts));
  }

  private static float[] sum(float[] some, float[] more) {
    float[] sums = some.clone();
    for (int key = 0; key < sums.length; key++) {
      sums[key] += more[key];
    }
    return sums;
  }

  KeyCounts keeping(Renumbering words, Renumbering keys, float scale) {
    float[] keptOccurrences = new float[keys.size() + 1];
    float[] keptLinked = new float[keys.size() + 1];
    for (int key = 0; key < keys.size(); key++) {
      keptOccurrences[key] = scale * occurrences[keys.before(key)];
      keptLinked[key] = scale * linked[keys.before(key)];
    }
    return new KeyCounts(index.keeping(words, keys), keptOccurrences, keptLinked);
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
