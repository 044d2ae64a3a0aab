package dev.weft.alignment.internals.groundwork.counts;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.corpus.Corpus;
import dev.weft.alignment.internals.groundwork.corpus.Side;
import dev.weft.alignment.internals.groundwork.corpus.Word;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.parallel.Workers;
import java.io.IOException;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** How often words were linked in an aligned corpus: the maximum-likelihood lexicon of Moses. */
public final class LinkTable implements LexicalModel {
  private static final float SMOOTHING = 1e-3f;

  private final SparseRows rows;
  private final int[] sourceUnlinked;
  private final int[] targetUnlinked;
  private final float[] sourceLinked;
  private final float[] targetLinked;
  private volatile @Nullable CountTable table;

  private LinkTable(SparseRows rows, int[] sourceUnlinked, int[] targetUnlinked) {
    this.rows = rows;
    this.sourceUnlinked = sourceUnlinked;
    this.targetUnlinked = targetUnlinked;
    sourceLinked = rows.rowSums();
    targetLinked = rows.columnSums(targetUnlinked.length);
  }

  /** Counts the links of a corpus. A pair whose links are null is left out. */
  public static LinkTable of(
      Corpus corpus, IntFunction<@Nullable Links> linksOfPair, Workers workers) {
    Side source = corpus.source();
    Side target = corpus.target();
    int[] sourceUnlinked = new int[source.lexicon().size()];
    int[] targetUnlinked = new int[target.lexicon().size()];
    SparseRows rows =
        SparseRows.sum(
            sourceUnlinked.length,
            targetUnlinked.length,
            workers,
            corpus.size(),
            (pair, cells) -> {
              Links links = linksOfPair.apply(pair);
              for (int k = 0; links != null && k < links.size(); k++) {
                cells.add(
                    source.id(source.start(pair) + links.source(k)),
                    target.id(target.start(pair) + links.target(k)),
                    1);
              }
            });
    workers.map(
        2,
        side -> {
          for (int pair = 0; pair < corpus.size(); pair++) {
            Links links = linksOfPair.apply(pair);
            if (links != null && side == 0) {
              countUnlinked(source, pair, links.size(), links::source, sourceUnlinked);
            } else if (links != null) {
              countUnlinked(target, pair, links.size(), links::target, targetUnlinked);
            }
          }
          return side;
        });
    return new LinkTable(rows, sourceUnlinked, targetUnlinked);
  }

  private static void countUnlinked(
      Side side, int pair, int links, IntUnaryOperator end, int[] counts) {
    boolean[] linked = new boolean[side.length(pair)];
    for (int k = 0; k < links; k++) {
      linked[end.applyAsInt(k)] = true;
    }
    for (int at = 0; at < linked.length; at++) {
      counts[side.id(side.start(pair) + at)] += linked[at] ? 0 : 1;
    }
  }

  /** The sum with the links of a corpus whose lexicons start with this one's words. */
  public LinkTable plus(LinkTable more, Workers workers) {
    return new LinkTable(
        rows.plus(more.rows, more.targetUnlinked.length, workers),
        plus(sourceUnlinked, more.sourceUnlinked),
        plus(targetUnlinked, more.targetUnlinked));
  }

  private static int[] plus(int[] counts, int[] more) {
    int[] sums = more.clone();
    for (int id = 0; id < counts.length; id++) {
      sums[id] += counts[id];
    }
    return sums;
  }

  public LinkTable after(Forgetting loss) {
    IntUnaryOperator scaled = count -> (int) (count * (double) loss.scale());
    return new LinkTable(
        rows.keeping(loss.sources(), loss.targets(), loss.scale(), loss.minPhraseCount() - 1f),
        loss.sources().select(sourceUnlinked).map(scaled).toArray(),
        loss.targets().select(targetUnlinked).map(scaled).toArray());
  }

  /** Link counts, with a row for each source word and a column for each target word. */
  public SparseRows rows() {
    return rows;
  }

  /** The same counts with the two languages swapped. */
  public LinkTable invert() {
    SparseRows inverted =
        SparseRows.sum(
            targetUnlinked.length,
            sourceUnlinked.length,
            Workers.SERIAL,
            cells -> {
              for (int row = 0; row < rows.rows(); row++) {
                for (int entry = rows.start(row); entry < rows.start(row + 1); entry++) {
                  cells.add(rows.column(entry), row, rows.value(entry));
                }
              }
            });
    return new LinkTable(inverted, targetUnlinked, sourceUnlinked);
  }

  /** How often a source word had no link. */
  public int unlinked(int sourceId) {
    return sourceUnlinked[sourceId];
  }

  /** A source word's links, plus one for each time that it had none. */
  public float total(int sourceId) {
    return sourceLinked[sourceId] + sourceUnlinked[sourceId];
  }

  /** How often two words were linked. */
  public float count(Word source, Word target) {
    CountTable counts = table;
    if (counts == null) {
      // Most models never look a count up. Two threads may both build the same table.
      counts = CountTable.of(rows, Workers.SERIAL);
      table = counts;
    }
    return source.isKnown() && target.isKnown() ? counts.get(source.id(), target.id()) : 0;
  }

  @Override
  public float targetGivenSource(Word source, Word target) {
    return (count(source, target) + SMOOTHING) / (1 + (source.isKnown() ? total(source.id()) : 0));
  }

  @Override
  public float sourceGivenTarget(Word source, Word target) {
    float total = target.isKnown() ? targetLinked[target.id()] + targetUnlinked[target.id()] : 0;
    return (count(source, target) + SMOOTHING) / (1 + total);
  }

  public void write(BinaryOutput out) throws IOException {
    rows.write(out);
    out.writeInts(sourceUnlinked);
    out.writeInts(targetUnlinked);
  }

  public static LinkTable read(BinaryInput in) throws IOException {
    return new LinkTable(SparseRows.read(in), in.readInts(), in.readInts());
  }
}
