package dev.weft.alignment.voters.hmm;

import dev.weft.alignment.groundwork.corpus.Sentence;
import dev.weft.alignment.groundwork.spelling.Spelling;
import java.util.Arrays;
import java.util.List;

/**
 * Scratch space for the emission weights of one pair, in both directions.
 *
 * <p>The weight of a link is {@code t(f|e) / t(f|NULL)}, pooled over the views by a power mean and
 * raised for similar spelling. NULL has weight 1.
 */
final class Emissions {
  static final float SMOOTHING = 0.0004f;

  /** Far larger than {@link #SMOOTHING}, or a rare word would seem unable to come from NULL. */
  static final float NULL_SMOOTHING = 0.2f;

  static final float SPELLING_BONUS = 20;

  private final Spelling.Matcher matcher = new Spelling.Matcher();
  private final Keys sources = new Keys();
  private final Keys targets = new Keys();
  private float[] counts = new float[0];
  private float[] pooled = new float[0];

  /** Target words given source words, at {@code j * sourceLength + i}. */
  float[] forward = new float[0];

  /** Source words given target words, at {@code i * targetLength + j}. */
  float[] backward = new float[0];

  void compute(List<LexicalTable> tables, Sentence source, Sentence target, Contribution own) {
    int rows = source.length();
    int columns = target.length();
    if (counts.length < rows * columns) {
      counts = new float[rows * columns];
      pooled = new float[counts.length];
      forward = new float[counts.length];
      backward = new float[counts.length];
    }
    Arrays.fill(pooled, 0, rows * columns, 0);
    Arrays.fill(backward, 0, rows * columns, 0);
    for (LexicalTable table : tables) {
      sources.load(source, table.source());
      targets.load(target, table.target());
      for (int row = 0; row < sources.distinct; row++) {
        table
            .counts()
            .gather(
                sources.keys[row], targets.keys, targets.distinct, counts, row * targets.distinct);
      }
      if (own.seen) {
        leaveOut(own, rows, columns);
      }
      sources.weigh(table.source(), table.target(), own.seen, rows);
      targets.weigh(table.target(), table.source(), own.seen, columns);
      pool(rows, columns);
    }
    float mean = 1f / (tables.size() * tables.size());
    for (int i = 0; i < rows; i++) {
      matcher.reset(source.word(i).spelling());
      for (int j = 0; j < columns; j++) {
        int cell = i * columns + j;
        float scale = mean * (1 + SPELLING_BONUS * matcher.similarity(target.word(j).spelling()));
        forward[j * rows + i] = pooled[cell] * pooled[cell] * scale;
        backward[cell] = backward[cell] * backward[cell] * scale;
      }
    }
  }

  private void leaveOut(Contribution own, int rows, int columns) {
    int width = targets.distinct;
    for (int at = own.start; at < own.end; at++) {
      int entry = own.entries[at];
      int row = sources.slots[Contribution.source(entry)];
      int column = targets.slots[Contribution.target(entry)];
      float count = Contribution.count(entry);
      counts[row * width + column] -= count;
      sources.ownLinked[row] += count;
      targets.ownLinked[column] += count;
    }
    if (own.everyCell > 0) {
      for (int row = 0; row < sources.distinct; row++) {
        sources.ownLinked[row] = own.everyCell * sources.repeats[row] * columns;
        for (int column = 0; column < width; column++) {
          counts[row * width + column] -=
              own.everyCell * sources.repeats[row] * targets.repeats[column];
        }
      }
      for (int column = 0; column < width; column++) {
        targets.ownLinked[column] = own.everyCell * targets.repeats[column] * rows;
      }
    }
  }

  /** Adds the square root of one view's weights, which is a product of three factors. */
  private void pool(int rows, int columns) {
    float[] counts = this.counts;
    for (int cell = 0, cells = sources.distinct * targets.distinct; cell < cells; cell++) {
      float count = counts[cell];
      counts[cell] = (float) Math.sqrt(0.5f * (count + Math.abs(count)) + SMOOTHING);
    }
    for (int i = 0; i < rows; i++) {
      int row = sources.slots[i] * targets.distinct;
      float asGiven = sources.asGiven[i];
      float asEmitted = sources.asEmitted[i];
      for (int j = 0; j < columns; j++) {
        float root = counts[row + targets.slots[j]];
        pooled[i * columns + j] += root * asGiven * targets.asEmitted[j];
        backward[i * columns + j] += root * asEmitted * targets.asGiven[j];
      }
    }
  }

  /** One sentence under one view. Words with the same key share a slot. */
  private static final class Keys {
    final int[] slots = new int[HmmAligner.MAX_LENGTH];
    final int[] keys = new int[HmmAligner.MAX_LENGTH];

    final float[] repeats = new float[HmmAligner.MAX_LENGTH];
    final float[] ownLinked = new float[HmmAligner.MAX_LENGTH];
    final float[] asGiven = new float[HmmAligner.MAX_LENGTH];
    final float[] asEmitted = new float[HmmAligner.MAX_LENGTH];
    int distinct;

    void load(Sentence sentence, KeyCounts side) {
      int size = 0;
      long maybeSeen = 0;
      for (int at = 0; at < sentence.length(); at++) {
        int key = side.index.key(sentence.word(at));

        keys[size] = key;
        int slot = ((maybeSeen >>> key) & 1) == 0 ? size : 0;
        while (keys[slot] != key) {
          slot++;
        }
        if (slot == size) {
          maybeSeen |= 1L << key;

          repeats[size] = 0;
          ownLinked[size++] = 0;
        }
        repeats[slot]++;
        slots[at] = slot;
      }
      distinct = size;
    }

    /** The roots of 1 / count(e) and of 1 / t(e|NULL), without this pair's share. */
    void weigh(KeyCounts side, KeyCounts other, boolean seen, int length) {
      float linkedFloor = SMOOTHING * other.index.size();
      float allUnlinked = side.totalUnlinked + NULL_SMOOTHING * side.index.size();
      for (int at = 0; at < length; at++) {
        int slot = slots[at];
        float linked = side.linked[keys[slot]] - ownLinked[slot];
        float unlinked = side.occurrences[keys[slot]] - (seen ? repeats[slot] : 0) - linked;
        asGiven[at] = (float) Math.sqrt(1 / (0.5f * (linked + Math.abs(linked)) + linkedFloor));
        asEmitted[at] =
            (float)
                Math.sqrt(allUnlinked / (0.5f * (unlinked + Math.abs(unlinked)) + NULL_SMOOTHING));
      }
    }
  }
}
