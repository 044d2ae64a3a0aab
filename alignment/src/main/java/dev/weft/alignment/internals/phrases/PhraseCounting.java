package dev.weft.alignment.internals.phrases;

import dev.weft.alignment.internals.groundwork.corpus.Corpus;
import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.counts.Groups;
import dev.weft.alignment.internals.groundwork.counts.SparseRows;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.parallel.Workers;
import dev.weft.alignment.spans.SpanPair;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * Counts the phrase pairs of a corpus. Most occur once and are dropped, so they are counted in
 * partitions by source phrase, and no table of all of them is ever built.
 */
final class PhraseCounting {
  private static final int PARTITIONS = 128;

  private PhraseCounting() {}

  static PhraseTable count(PhraseTable before, Corpus corpus, List<Links> links, Workers workers) {
    List<Block> blocks =
        workers.mapBlocks(
            "phrases",
            corpus.size(),
            Found::new,
            (found, start, end) -> extract(corpus, links, start, end, found));
    List<Kept> kept =
        workers.map(PARTITIONS, partition -> count(before, blocks, partition)).stream()
            .flatMap(List::stream)
            .toList();

    long[] sourceKeys = kept.stream().mapToLong(pair -> pair.source).toArray();
    long[] targetKeys = kept.stream().mapToLong(pair -> pair.target).toArray();
    List<Phrases> sides =
        workers.map(
            2,
            side ->
                side == 0
                    ? counted(before.sources.plus(sourceKeys), blocks, block -> block.sources)
                    : counted(before.targets.plus(targetKeys), blocks, block -> block.targets));
    return merged(before, kept, sides.get(0), sides.get(1), workers);
  }

  private static Phrases counted(
      Phrases phrases, List<Block> blocks, Function<Block, long[]> side) {
    for (Block block : blocks) {
      for (long key : side.apply(block)) {
        int number = phrases.number(key);
        if (number >= 0) {
          phrases.counts[number]++;
        }
      }
    }
    return phrases;
  }

  /** A row has its earlier entries first, and they keep their patterns. */
  private static PhraseTable merged(
      PhraseTable before, List<Kept> kept, Phrases sources, Phrases targets, Workers workers) {
    int[] rows = kept.stream().mapToInt(pair -> sources.number(pair.source)).toArray();
    Groups byRow = new Groups(rows.length, sources.size(), k -> rows[k]);
    SparseRows more =
        SparseRows.build(
            sources.size(),
            targets.size(),
            workers,
            (row, sum) -> {
              for (int at = byRow.start(row); at < byRow.start(row + 1); at++) {
                Kept pair = kept.get(byRow.member(at));
                sum.add(targets.number(pair.target), (float) pair.count);
              }
            });
    IntArrayList patterns = new IntArrayList();
    for (int row = 0; row < sources.size(); row++) {
      if (row < before.rows.rows()) {
        int start = before.rows.start(row);
        patterns.addElements(
            patterns.size(), before.patterns, start, before.rows.start(row + 1) - start);
      }
      for (int at = byRow.start(row); at < byRow.start(row + 1); at++) {
        Kept pair = kept.get(byRow.member(at));
        if (pair.isNew) {
          patterns.add(pair.pattern);
        }
      }
    }
    return new PhraseTable(
        sources, targets, before.rows.plus(more, targets.size(), workers), patterns.toIntArray());
  }

  private static Block extract(Corpus corpus, List<Links> links, int start, int end, Found found) {
    found.sources.clear();
    found.targets.clear();
    found.patterns.clear();
    for (int pair = start; pair < end; pair++) {
      Sentence source = corpus.source().sentence(pair);
      Sentence target = corpus.target().sentence(pair);
      Links own = links.get(pair);
      PhraseExtraction.tight(
          own,
          source.length(),
          target.length(),
          Phrases.MAX_LENGTH,
          span -> {
            long sourceKey = Phrases.key(source, span.sourceStart(), span.sourceEnd());
            long targetKey = Phrases.key(target, span.targetStart(), span.targetEnd());
            if (sourceKey != Phrases.NONE && targetKey != Phrases.NONE) {
              found.sources.add(sourceKey);
              found.targets.add(targetKey);
              found.patterns.add(pattern(own, span));
            }
          });
    }
    return new Block(found);
  }

  private static int pattern(Links links, SpanPair span) {
    int pattern = span.isOneToOne() ? 1 : 0;
    for (int k = 0;
        !span.isOneToOne() && k < links.size() && links.source(k) < span.sourceEnd();
        k++) {
      if (links.source(k) >= span.sourceStart()) {
        pattern |=
            1
                << (Phrases.MAX_LENGTH * (links.source(k) - span.sourceStart())
                    + links.target(k)
                    - span.targetStart());
      }
    }
    return pattern;
  }

  private static List<Kept> count(PhraseTable before, List<Block> blocks, int partition) {
    int size =
        blocks.stream()
            .mapToInt(block -> block.starts[partition + 1] - block.starts[partition])
            .sum();

    Long2ObjectOpenHashMap<Kept> pairs = new Long2ObjectOpenHashMap<>(size / 2);
    List<Kept> kept = new ArrayList<>();
    for (Block block : blocks) {
      for (int at = block.starts[partition]; at < block.starts[partition + 1]; at++) {

        long fingerprint = HashCommon.murmurHash3(block.sources[at]) + block.targets[at];
        Kept pair = pairs.get(fingerprint);
        if (pair == null) {
          pair = new Kept(block.sources[at], block.targets[at], before);
          pairs.put(fingerprint, pair);
        }
        pair.see(block.patterns[at]);
        if (pair.count == (pair.isNew ? PhraseTable.MIN_COUNT : 1)) {
          kept.add(pair);
        }
      }
    }

    return kept;
  }

  private static final class Found {
    final LongArrayList sources = new LongArrayList();
    final LongArrayList targets = new LongArrayList();
    final IntArrayList patterns = new IntArrayList();
  }

  /** The phrase pairs of a block of the corpus, sorted by partition. */
  private static final class Block {
    final int[] starts = new int[PARTITIONS + 1];
    final long[] sources;
    final long[] targets;
    final short[] patterns;

    Block(Found found) {
      int size = found.sources.size();
      Groups order =
          new Groups(
              size,
              PARTITIONS,
              k -> (int) HashCommon.murmurHash3(found.sources.getLong(k)) & (PARTITIONS - 1));
      Arrays.setAll(starts, order::start);
      sources = new long[size];
      targets = new long[size];
      patterns = new short[size];
      for (int at = 0; at < size; at++) {
        sources[at] = found.sources.getLong(order.member(at));
        targets[at] = found.targets.getLong(order.member(at));
        patterns[at] = (short) found.patterns.getInt(order.member(at));
      }
    }
  }

  private static final class Kept {
    final long source;
    final long target;
    final boolean isNew;
    int count;
    int pattern;
    private int lead;

    Kept(long source, long target, PhraseTable before) {
      this.source = source;
      this.target = target;
      isNew = !before.contains(source, target);
    }

    /** The majority vote of Boyer and Moore finds the usual pattern without a count for each. */
    void see(int next) {
      count++;
      pattern = lead == 0 ? next : pattern;
      lead += pattern == next ? 1 : -1;
    }
  }
}
