package dev.weft.formats.rows;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads the pairs of an input, one for each line of output. */
public interface PairReader extends Closeable {
  /** The next row, or null at the end. */
  @Nullable Row next() throws IOException;

  /** Whether the next row has yet to be written to a pipe, so that results so far should go out. */
  default boolean wouldWait() throws IOException {
    return false;
  }
}
