package dev.weft.formats.rows;

import dev.weft.alignment.parallel.Progress;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** Reads the pairs of an input, one for each line of output. */
public interface PairReader extends Closeable {
  /** The next row, or null at the end. */
  @Nullable Row next() throws IOException;

  /** Passes over up to so many rows, and returns their number. */
  default long skip(long rows, Progress progress) throws IOException {
    long passed = 0;
    for (; passed < rows && next() != null; passed++) {
      progress.advance(1);
    }
    return passed;
  }

  /** Whether the next row has yet to be written to a pipe, so that results so far should go out. */
  default boolean wouldWait() throws IOException {
    return false;
  }

  /** How the rows so far were read. Only the reader of a format knows. */
  default Layout layout() {
    return new Layout(null, "");
  }

  /**
   * What a reader has found out about its file.
   *
   * @param encoding null for a format that is not text
   * @param texts where the source and the target are
   */
  record Layout(@Nullable Charset encoding, String texts) {}
}
