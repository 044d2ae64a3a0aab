package dev.weft.alignment.internals.hmm;

import dev.weft.alignment.internals.groundwork.corpus.Corpus;
import dev.weft.alignment.internals.groundwork.corpus.Side;
import dev.weft.alignment.internals.groundwork.counts.SparseRows;
import dev.weft.alignment.links.Growth;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.parallel.Workers;
import java.util.List;
import java.util.stream.Stream;

/**
 * What every pair of a corpus contributed in one pass, in blocks of {@link Workers#BLOCK} pairs.
 */
public final class Contributions {
  private final List<Block> blocks;

  Contributions(List<Block> blocks) {
    this.blocks = blocks;
  }

  /** With those of further pairs. Its own must fill their last block. */
  Contributions plus(Contributions more) {
    return new Contributions(Stream.concat(blocks.stream(), more.blocks.stream()).toList());
  }

  Contribution of(int pair) {
    Block block = blocks.get(pair / Workers.BLOCK);
    int n = pair % Workers.BLOCK;
    return Contribution.of(block.entries, block.starts[n], block.starts[n + 1]);
  }

  /** The counts summed by source and target word. */
  SparseRows byWord(Corpus corpus, Workers workers) {
    return SparseRows.sum(
        corpus.source().lexicon().size(),
        corpus.target().lexicon().size(),
        workers,
        corpus.size(),
        (pair, cells) -> giveByWord(pair, corpus, cells));
  }

  /** Gives each count of a pair, with its source word and its target word. */
  public void giveByWord(int pair, Corpus corpus, SparseRows.Cells cells) {
    Side source = corpus.source();
    Side target = corpus.target();
    Contribution own = of(pair);
    for (int at = own.start; at < own.end; at++) {
      int entry = own.entries[at];
      cells.add(
          source.id(source.start(pair) + Contribution.source(entry)),
          target.id(target.start(pair) + Contribution.target(entry)),
          Contribution.count(entry));
    }
  }

  /** The sum of a pair's counts. */
  public float total(int pair) {
    Contribution own = of(pair);
    float total = 0;
    for (int at = own.start; at < own.end; at++) {
      total += Contribution.count(own.entries[at]);
    }
    return total;
  }

  /** A pair's links as of this pass, without aligning it again. */
  public Links links(int pair, float minCount) {
    Contribution own = of(pair);
    Links.Builder candidates = new Links.Builder();
    float[] counts = new float[own.end - own.start];
    int size = 0;
    // Entries are in the order of links.
    for (int at = own.start; at < own.end; at++) {
      int entry = own.entries[at];
      if (Contribution.count(entry) > minCount) {
        candidates.add(Contribution.source(entry), Contribution.target(entry));
        counts[size++] = Contribution.count(entry);
      }
    }
    return Growth.byVote(candidates.build(), counts);
  }

  static final class Block {
    private final int[] starts;
    private final int[] entries;

    Block(int[] starts, int[] entries) {
      this.starts = starts;
      this.entries = entries;
    }
  }
}
