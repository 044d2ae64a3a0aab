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
 * both directions share the first factor. The further views and the spelling are for rare words to
 * back off to, so two common words do without them.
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
    LexicalTable first = tables.get(0);
    sources.begin(source, first.source(), settings.of(Setting.COMMON_WORD));
    targets.begin(target, first.target(), settings.of(Setting.COMMON_WORD));
    count(first, sources.distinct, own, settings);
    poolRows(sources.length, sources.distinct, loops, settings);
    for (int k = sources.rareWords; k < sources.length && tables.size() > 1; k++) {
      // Between common words the first view stands for the others too.
      int row = sources.order[k] * stride;
      loops.addWeighted(
          forward, row, targets.length, forward, row, tables.size() - 1, targets.common);
      loops.addWeighted(
          backward, row, targets.length, backward, row, tables.size() - 1, targets.common);
    }
    for (int view = 1; view < tables.size() && sources.rareWords + targets.rareWords > 0; view++) {
      LexicalTable table = tables.get(view);
      sources.load(source, table.source());
      targets.load(target, table.target());
      count(table, sources.rareSlots, own, settings);
      poolRareColumns(settings);
      poolRows(sources.rareWords, sources.rareSlots, loops, settings);
    }
    return withSpelling(
        loops,
        source,
        target,
        1f / (tables.size() * tables.size()),
        settings.of(Setting.SPELLING_BONUS));
  }

  /** Finds the counts of so many rows in full, and of the others in the rare words' columns. */
  private void count(LexicalTable table, int fullRows, Contribution own, Settings settings) {
    gathering.run(
        table.counts(),
        sources.asRows(0, fullRows),
        targets.asColumns(targets.distinct),
        counts,
        stride);
    gathering.run(
        table.counts(),
        sources.asRows(fullRows, sources.distinct),
        targets.asColumns(targets.rareSlots),
        counts,
        stride);
    if (own.seen) {
      leaveOut(own);
    }
    copyToTwins(fullRows);
    sources.weigh(table.source(), table.target(), own.seen, settings);
    targets.weigh(table.target(), table.source(), own.seen, settings);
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

  /** Only one position of each target key has its counts so far. */
  private void copyToTwins(int rows) {
    for (int j = 0; j < targets.length; j++) {
      int twin = targets.last[targets.slots[j]];
      for (int row = 0; twin != j && row < rows * stride; row += stride) {
        counts[row + j] = counts[row + twin];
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

  /**
   * Adds the square root of one view's weights, which is a product of three factors, for so many
   * source words in their order. They have so many slots.
   */
  private void poolRows(int words, int slots, Loops loops, Settings settings) {
    loops.roots(counts, slots * stride, settings.of(Setting.LINK_SMOOTHING));
    for (int k = 0; k < words; k++) {
      int i = sources.order[k];
      int row = sources.slots[i] * stride;
      loops.addWeighted(
          forward, i * stride, targets.length, counts, row, sources.asGiven[i], targets.asEmitted);
      loops.addWeighted(
          backward, i * stride, targets.length, counts, row, sources.asEmitted[i], targets.asGiven);
    }
  }

  /** The same for the common source words and the rare target words. */
  private void poolRareColumns(Settings settings) {
    float smoothing = settings.of(Setting.LINK_SMOOTHING);
    for (int rare = 0; rare < targets.rareWords; rare++) {
      int j = targets.order[rare];
      int column = targets.last[targets.slots[j]];
      for (int k = sources.rareWords; k < sources.length; k++) {
        int i = sources.order[k];
        float count = counts[sources.slots[i] * stride + column];
        float root = (float) Math.sqrt(0.5f * (count + Math.abs(count)) + smoothing);
        forward[i * stride + j] += root * sources.asGiven[i] * targets.asEmitted[j];
        backward[i * stride + j] += root * sources.asEmitted[i] * targets.asGiven[j];
      }
    }
  }

  private LinkWeights withSpelling(
      Loops loops, Sentence source, Sentence target, float mean, float bonus) {
    int rows = source.length();
    int columns = target.length();
    LinkWeights weights = new LinkWeights(rows, columns);
    likenesses.reset(columns, k -> target.word(targets.order[k]).spelling());
    for (int i = 0; i < rows; i++) {
      loops.squares(weights.backward, i * columns, columns, backward, i * stride, mean);
      for (int j = 0, cell = i * stride; j < columns; j++, cell++) {
        weights.forward[j * rows + i] = forward[cell] * forward[cell] * mean;
      }
      int among = sources.common[i] == 0 ? columns : targets.rareWords;
      for (int k = 0, found = likenesses.find(source.word(i).spelling(), among, loops);
          k < found;
          k++) {
        int j = targets.order[likenesses.place(k)];
        int cell = i * stride + j;
        float scale = mean * (1 + bonus * likenesses.similarity(k));
        weights.forward[j * rows + i] = forward[cell] * forward[cell] * scale;
        weights.backward[i * columns + j] = backward[cell] * backward[cell] * scale;
      }
    }
    return weights;
  }
}
