package dev.weft.cli.output;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.parallel.Workers;
import dev.weft.formats.rows.PairReader;
import dev.weft.formats.rows.Row;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Function;

/**
 * Works on rows with several threads and hands the results over in input order, in bounded memory.
 */
public final class Batches {
  private static final int MAX_ROWS = 256;
  private static final int MAX_CHARS = 100_000;

  /** The memory of aligning a pair grows with the product of its lengths. */
  private static final int MAX_AREA = 4_000_000;

  private static final int BATCHES_PER_THREAD = 4;

  private Batches() {}

  /**
   * Takes at most {@code limit} rows and returns their number. The sink is called on the calling
   * thread.
   */
  public static <R> long process(
      PairReader reader, long limit, Workers workers, Work<R> work, Sink<R> sink)
      throws IOException, InterruptedException {
    ExecutorService pool = Executors.newFixedThreadPool(workers.threads());
    Executor executor = workers.threads() == 1 ? Runnable::run : pool;
    Deque<Future<List<R>>> running = new ArrayDeque<>();
    long rows = 0;
    try {
      for (boolean more = true; more; ) {
        List<Row> batch = new ArrayList<>(MAX_ROWS);
        more =
            fill(batch, reader, (int) Math.min(MAX_ROWS, limit - rows))
                && rows + batch.size() < limit;
        long first = rows + 1;
        rows += batch.size();
        FutureTask<List<R>> task = new FutureTask<>(() -> work.apply(first, batch));
        running.add(task);
        executor.execute(task);
        boolean pauses = !more || reader.wouldWait();
        while (running.size() > (pauses ? 0 : BATCHES_PER_THREAD * workers.threads())) {
          List<R> results = finished(running.remove());
          for (R result : results) {
            sink.accept(result);
          }
          workers.progress().advance(results.size());
        }
        if (pauses) {
          sink.flush();
        }
      }
      return rows;
    } finally {
      pool.shutdownNow();
    }
  }

  /** False at the end of the input. */
  private static boolean fill(List<Row> batch, PairReader reader, int most) throws IOException {
    int chars = 0;
    long area = 0;
    do {
      Row row = reader.next();
      if (row == null) {
        return false;
      }
      batch.add(row);
      chars += row.pair().source().length() + row.pair().target().length();
      area += (long) row.pair().source().length() * row.pair().target().length();
    } while (batch.size() < most && chars < MAX_CHARS && area < MAX_AREA && !reader.wouldWait());
    return true;
  }

  private static <R> R finished(Future<R> task) throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    try {
      return task.get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) requireNonNull(e.getCause());
    }
  }

  /** The work on a batch: one result for each row. The number of the first counts from 1. */
  public interface Work<R> {
    List<R> apply(long first, List<Row> rows);
  }

  /** Takes the results. */
  public interface Sink<R> {
    void accept(R result) throws IOException;

    /** No more will come for a while. */
    default void flush() throws IOException {}

    /** A sink that gives this one what a step makes of each result. */
    default <T> Sink<T> after(Function<T, R> step) {
      return new Sink<>() {
        @Override
        public void accept(T result) throws IOException {
          Sink.this.accept(step.apply(result));
        }

        @Override
        public void flush() throws IOException {
          Sink.this.flush();
        }
      };
    }
  }
}
