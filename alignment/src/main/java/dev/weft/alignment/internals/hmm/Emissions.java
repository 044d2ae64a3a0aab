package dev.weft.alignment.internals.hmm;

import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.counts.Gathering;
import dev.weft.alignment.internals.groundwork.settings.Setting;
import dev.weft.alignment.internals.groundwork.settings.Settings;
import dev.weft.alignment.internals.groundwork.spelling.Likenesses;
import dev.weft.alignment.internals.groundwork.vectors.Loops;
import dev.weft.alignment.internals.groundwork.vectors.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * Scratch space for the emission weights of one pair, in both directions.
 *
 * <p>The weight of a link is {@code t(f|e) / t(f|NULL)}, pooled over the views by a power mean and
 * raised for similar spelling. NULL has weight 1.
 *
 * <pre>
 * t(f|e)    = (count(e, f) + LINK_SMOOTHING) / (linked(e) + LINK_SMOOTHING · keys)
 * t(f|NULL) = (unlinked(f) + NULL_SMOOTHING) / (totalUnlinked + NULL_SMOOTHING · keys)
 * emission  = (mean over the views of √(t(f|e) / t(f|NULL)))² · (1 + SPELLING_BONUS · similarity)
 * </pre>
 *
 * <p>For speed each root is taken as √(count + LINK_SMOOTHING) · asGiven(e) · asEmitted(f), so that
 * both directions share the first factor.
 */
final class Emissions {

  private final Likenesses likenesses = new Likenesses();
  private final SentenceKeys sources = new SentenceKeys();
  private final SentenceKeys targets = new SentenceKeys();
  private final Gathering gathering = new Gathering();

  /** A row for each distinct source key, and a column for each target position. */
  private float[] counts = new float[0];

  // The sums of the views' roots, with a row for each source position.
  private float[] forward = new float[0];
  private float[] backward = new float[0];

  private int stride;

  LinkWeights compute(
      List<LexicalTable> tables,
      Sentence source,
      Sentence target,
      Contribution own,
      Settings settings) {
    Vectors.expect((long) source.length() * target.length());
    Loops loops = Vectors.loops();
    stride = Loops.padded(target.length());
    int cells = source.length() * stride;
    if (counts.length < cells) {
      counts = new float[cells];
      forward = new float[cells];
      backward = new float[cells];
    }
    Arrays.fill(forward, 0, cells, 0);
    Arrays.fill(backward, 0, cells, 0);
    for (LexicalTable table : tables) {
      sources.load(source, table.source());
      targets.load(target, table.target());
      gathering.run(
          table.counts(),
          sources.keys,
          sources.distinct,
          targets.keys,
          targets.last,
          targets.distinct,
          counts,
          stride);
      if (own.seen) {
        leaveOut(own);
      }
      copyToTwins();
      sources.weigh(table.source(), table.target(), own.seen, settings);
      targets.weigh(table.target(), table.source(), own.seen, settings);
      pool(loops, settings);
    }
    return withSpelling(
        loops,
        source,
        target,
        1f / (tables.size() * tables.size()),
        settings.of(Setting.SPELLING_BONUS));
  }

  private void leaveOut(Contribution own) {
    for (int at = own.start; at < own.end; at++) {
      int entry = own.entries[at];
      int row = sources.slots[Contribution.source(entry)];
      int column = targets.slots[Contribution.target(entry)];
      float count = Contribution.count(entry);
      counts[row * stride + targets.last[column]] -= count;
      sources.ownLinked[row] += count;
      targets.ownLinked[column] += count;
    }
    if (own.everyCell > 0) {
      leaveOutEveryCell(own.everyCell);
    }
  }

  /** Only the last position of each target key has its counts so far. */
  private void copyToTwins() {
    for (int j = targets.length - 1; j > 0; j--) {
      int twin = targets.earlier[j];
      for (int row = 0; twin >= 0 && row < sources.distinct * stride; row += stride) {
        counts[row + twin] = counts[row + j];
      }
    }
  }

  private void leaveOutEveryCell(float count) {
    for (int row = 0; row < sources.distinct; row++) {
      sources.ownLinked[row] = count * sources.repeats[row] * targets.length;
      for (int column = 0; column < targets.distinct; column++) {
        counts[row * stride + targets.last[column]] -=
            count * sources.repeats[row] * targets.repeats[column];
      }
    }
    for (int column = 0; column < targets.distinct; column++) {
      targets.ownLinked[column] = count * targets.repeats[column] * sources.length;
    }
  }

  /** Adds the square root of one view's weights, which is a product of three factors. */
  private void pool(Loops loops, Settings settings) {
    loops.roots(counts, sources.distinct * stride, settings.of(Setting.LINK_SMOOTHING));
    for (int i = 0; i < sources.length; i++) {
      int row = sources.slots[i] * stride;
      loops.addWeighted(
          forward, i * stride, targets.length, counts, row, sources.asGiven[i], targets.asEmitted);
      loops.addWeighted(
          backward, i * stride, targets.length, counts, row, sources.asEmitted[i], targets.asGiven);
    }
  }

  private LinkWeights withSpelling(
      Loops loops, Sentence source, Sentence target, float mean, float bonus) {
    int rows = source.length();
    int columns = target.length();
    LinkWeights weights = new LinkWeights(rows, columns);
    likenesses.reset(columns, j -> target.word(j).spelling());
    for (int i = 0; i < rows; i++) {
      loops.squares(weights.backward, i * columns, columns, backward, i * stride, mean);
      for (int j = 0, cell = i * stride; j < columns; j++, cell++) {
        weights.forward[j * rows + i] = forward[cell] * forward[cell] * mean;
      }
      for (int k = 0, found = likenesses.find(source.word(i).spelling(), loops); k < found; k++) {
        int j = likenesses.place(k);
        int cell = i * stride + j;
        float scale = mean * (1 + bonus * likenesses.similarity(k));
        weights.forward[j * rows + i] = forward[cell] * forward[cell] * scale;
        weights.backward[i * columns + j] = backward[cell] * backward[cell] * scale;
      }
    }
    return weights;
  }
}
