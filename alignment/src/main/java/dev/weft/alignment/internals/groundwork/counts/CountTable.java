package dev.weft.alignment.internals.groundwork.counts;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.binary.Lazy;
import dev.weft.alignment.parallel.Workers;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Counts by row and column, for look-ups; a cell that it lacks has 0. One that was read from a file
 * is searched as it was stored, until it is used enough to be worth hashing. Thread-safe.
 */
public final class CountTable {
  public static final CountTable EMPTY = new CountTable(Triangles.EMPTY);

  /** Hashing an entry takes about a quarter of the time of a search. */
  private static final int ENTRIES_PER_SEARCH = 16;

  private final Lazy<Triangles> hashed;
  private final AtomicInteger searchesLeft = new AtomicInteger();
  private volatile @Nullable SparseRows stored;

  private CountTable(Triangles triangles) {
    hashed = Lazy.of(triangles);
  }

  private CountTable(SparseRows sorted) {
    stored = sorted;
    searchesLeft.set(sorted.entries() / ENTRIES_PER_SEARCH);
    hashed =
        new Lazy<>(
            () -> {
              Triangles triangles = Triangles.EMPTY.plus(sorted, sorted.width(), Workers.SERIAL);
              stored = null;
              return triangles;
            });
  }

  /** A table of positive counts. */
  public static CountTable of(SparseRows counts, Workers workers) {
    return EMPTY.plus(counts, counts.width(), workers);
  }

  /** The sum with at least as many rows and columns. It shares what gets nothing. */
  public CountTable plus(SparseRows more, int width, Workers workers) {
    return new CountTable(triangles().plus(more, width, workers));
  }

  /** Readies it for many look-ups now, and not when they come. */
  public void hash() {
    triangles();
  }

  Triangles triangles() {
    return hashed.get();
  }

  /** The stored rows, if these further look-ups are to search them. */
  @Nullable SparseRows toSearch(int lookUps) {
    SparseRows rows = stored;
    return rows != null && searchesLeft.get() > 0 && searchesLeft.addAndGet(-lookUps) > 0
        ? rows
        : null;
  }

  public float get(int row, int column) {
    SparseRows rows = toSearch(1);
    return rows != null ? rows.search(row, column) : triangles().get(row, column);
  }

  /** Each row sorted by column, so that equal tables give equal rows. */
  public SparseRows sorted() {
    SparseRows rows = stored;
    return rows != null ? rows : triangles().sorted();
  }

  public void write(BinaryOutput out) throws IOException {
    if (stored != null
        || !out.skips(() -> SparseRows.bytes(triangles().lower().rows(), triangles().entries()))) {
      sorted().write(out);
    }
  }

  public static CountTable read(BinaryInput in, int width) throws IOException {
    SparseRows rows = SparseRows.read(in);
    rows.check(width);
    return new CountTable(rows);
  }
}
