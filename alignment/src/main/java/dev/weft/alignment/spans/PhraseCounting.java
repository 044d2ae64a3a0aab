package dev.weft.alignment.spans;

import dev.weft.alignment.groundwork.corpus.Corpus;
import dev.weft.alignment.groundwork.corpus.Sentence;
import dev.weft.alignment.groundwork.counts.Groups;
import dev.weft.alignment.groundwork.counts.SparseRows;
import dev.weft.alignment.groundwork.parallel.Workers;
import dev.weft.alignment.links.Links;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Counts the phrase pairs of a corpus. Most occur once and are dropped, so they are counted in
 * partitions by source phrase, and no table of all of them is ever built.
 */
final class PhraseCounting {
  private static final int PARTITIONS = 128;

  private PhraseCounting() {}

  static PhraseTable count(Corpus corpus, List<Links> links, Workers workers) {
    List<Block> blocks =
        workers.mapBlocks(
            "phrases",
            corpus.size(),
            Found::new,
            (found, start, end) -> extract(corpus, links, start, end, found));
    List<Kept> kept =
        workers.map(PARTITIONS, partition -> count(blocks, partition)).stream()
            .flatMap(List::stream)
            .toList();

    Numbering sources = new Numbering(kept.size());
    Numbering targets = new Numbering(kept.size());
    int[] rows = kept.stream().mapToInt(pair -> sources.number(pair.source)).toArray();
    int[] columns = kept.stream().mapToInt(pair -> targets.number(pair.target)).toArray();
    Phrases sourcePhrases = sources.toPhrases();
    Phrases targetPhrases = targets.toPhrases();
    for (int k = 0; k < rows.length; k++) {
      sourcePhrases.counts[rows[k]] = kept.get(k).sourceCount;
    }
    for (Block block : blocks) {
      for (long target : block.targets) {
        int column = targetPhrases.number(target);
        if (column >= 0) {
          targetPhrases.counts[column]++;
        }
      }
    }
    Groups byRow = new Groups(rows.length, sourcePhrases.size(), k -> rows[k]);
    SparseRows counts =
        SparseRows.build(
            sourcePhrases.size(),
            targetPhrases.size(),
            workers,
            (row, sum) -> {
              for (int at = byRow.start(row); at < byRow.start(row + 1); at++) {
                sum.add(columns[byRow.member(at)], (float) kept.get(byRow.member(at)).count);
              }
            });
    int[] patterns =
        IntStream.range(0, rows.length).map(at -> kept.get(byRow.member(at)).pattern).toArray();
    return new PhraseTable(sourcePhrases, targetPhrases, counts, patterns, workers);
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

  private static List<Kept> count(List<Block> blocks, int partition) {
    int size =
        blocks.stream()
            .mapToInt(block -> block.starts[partition + 1] - block.starts[partition])
            .sum();
    Long2IntOpenHashMap sourceCounts = new Long2IntOpenHashMap(size / 2);
    Long2ObjectOpenHashMap<Kept> pairs = new Long2ObjectOpenHashMap<>(size / 2);
    List<Kept> kept = new ArrayList<>();
    for (Block block : blocks) {
      for (int at = block.starts[partition]; at < block.starts[partition + 1]; at++) {
        sourceCounts.addTo(block.sources[at], 1);
        long fingerprint = HashCommon.murmurHash3(block.sources[at]) + block.targets[at];
        Kept pair = pairs.get(fingerprint);
        if (pair == null) {
          pair = new Kept(block.sources[at], block.targets[at]);
          pairs.put(fingerprint, pair);
        }
        pair.see(block.patterns[at]);
        if (pair.count == PhraseTable.MIN_COUNT) {
          kept.add(pair);
        }
      }
    }
    kept.forEach(pair -> pair.sourceCount = sourceCounts.get(pair.source));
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
    int sourceCount;
    int count;
    int pattern;
    private int lead;

    Kept(long source, long target) {
      this.source = source;
      this.target = target;
    }

    /** The majority vote of Boyer and Moore finds the usual pattern without a count for each. */
    void see(int next) {
      count++;
      pattern = lead == 0 ? next : pattern;
      lead += pattern == next ? 1 : -1;
    }
  }

  private static final class Numbering {
    private final LongArrayList keys = new LongArrayList();
    private final Long2IntOpenHashMap numbers;

    Numbering(int expected) {
      numbers = new Long2IntOpenHashMap(expected);
      numbers.defaultReturnValue(-1);
    }

    int number(long key) {
      if (numbers.putIfAbsent(key, keys.size()) < 0) {
        keys.add(key);
      }
      return numbers.get(key);
    }

    Phrases toPhrases() {
      return new Phrases(keys.toLongArray(), new int[keys.size()]);
    }
  }
}
