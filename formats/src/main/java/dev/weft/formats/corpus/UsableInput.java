package dev.weft.formats.corpus;

import static java.util.Objects.requireNonNull;

import dev.weft.formats.rows.PairReader;
import dev.weft.formats.rows.Row;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Reads ahead to the first usable pair, so that a file with none gives one error and no output. */
final class UsableInput implements PairReader {
  /** Past this much bad text the rows are let through, and the check waits for the end. */
  private static final int MAX_HELD_CHARS = 20_000_000;

  private static final int ROW_OVERHEAD_CHARS = 100;

  private final PairReader pairs;
  private final PairInput input;
  private final Deque<Row> held = new ArrayDeque<>();
  private @Nullable String firstProblem;
  private boolean foundUsable;

  UsableInput(PairReader pairs, PairInput input) throws IOException {
    this.pairs = pairs;
    this.input = input;
    // A caller on a pipe may wait for the answer to one line before it writes the next.
    for (long chars = 0;
        !foundUsable && chars < MAX_HELD_CHARS && (held.isEmpty() || !pairs.wouldWait()); ) {
      Row row = requireNonNull(read());
      held.add(row);
      chars += ROW_OVERHEAD_CHARS + row.pair().source().length() + row.pair().target().length();
    }
  }

  @Override
  public @Nullable Row next() throws IOException {
    return held.isEmpty() ? read() : held.poll();
  }

  private @Nullable Row read() throws IOException {
    Row row = pairs.next();
    if (!foundUsable) {
      if (row == null) {
        throw new IOException(
            input.text().first().name()
                + ": no usable sentence pair; "
                + (firstProblem == null ? "it is empty" : firstProblem));
      }
      String problem = input.problemOf(row);
      foundUsable = problem == null;
      firstProblem = firstProblem != null ? firstProblem : "line " + row.line() + ": " + problem;
    }
    return row;
  }

  @Override
  public boolean wouldWait() throws IOException {
    return held.isEmpty() && pairs.wouldWait();
  }

  @Override
  public void close() throws IOException {
    pairs.close();
  }
}
