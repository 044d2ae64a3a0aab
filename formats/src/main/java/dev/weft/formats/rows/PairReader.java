package dev.weft.formats.rows;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** Reads the pairs of an input, one for each line of output. */
public interface PairReader extends Closeable {
  /** The next row, or null at the end. */
  @Nullable Row next() throws IOException;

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
