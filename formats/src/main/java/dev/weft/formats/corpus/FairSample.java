package dev.weft.formats.corpus;

import dev.weft.alignment.parallel.Progress;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.formats.rows.PairReader;
import dev.weft.formats.rows.Row;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.io.IOException;

/**
 * A fair sample of the distinct pairs of a corpus: those with the lowest hashes. It depends neither
 * on their order nor on how often they repeat.
 *
 * @param bound the highest hash in it
 * @param rows those of the whole corpus, or 0 if they have not been counted
 */
public record FairSample(long bound, long rows) {
  public static final FairSample ALL = new FairSample(Long.MAX_VALUE, 0);

  /** Reads all the rows, and takes memory only for the hashes of twice the size. */
  public static FairSample of(int size, PairReader reader, Progress progress) throws IOException {
    LongArrayList lowest = new LongArrayList();
    long bound = Long.MAX_VALUE;
    long rows = 0;
    for (Row row; (row = reader.next()) != null; rows++) {
      long hash = hashOf(row.pair());
      if (row.problem() == null && hash < bound) {
        lowest.add(hash);
        if (lowest.size() > 2 * size) {
          bound = keep(size, lowest);
        }
      }
      progress.advance(1);
    }
    return new FairSample(keep(size, lowest), rows);
  }

  /** Returns the highest that is kept, once there are enough. */
  private static long keep(int size, LongArrayList hashes) {
    long[] all = hashes.elements();
    LongArrays.unstableSort(all, 0, hashes.size());
    int kept = 0;
    for (int at = 0; at < hashes.size() && kept < size; at++) {
      if (kept == 0 || all[at] != all[kept - 1]) {
        all[kept++] = all[at];
      }
    }
    hashes.size(kept);
    return kept < size ? Long.MAX_VALUE : all[kept - 1];
  }

  /** An unfinished run stores a bound, so this must never be made in another way. */
  private static long hashOf(Pair pair) {
    return HashCommon.murmurHash3(
        ((long) pair.source().hashCode() << 32) + pair.target().hashCode());
  }

  public boolean has(Row row) {
    return bound == Long.MAX_VALUE || hashOf(row.pair()) <= bound;
  }
}
