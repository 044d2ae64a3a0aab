package dev.weft.formats.tables;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The records of a table, in a text file or a sheet. */
interface Records extends Closeable {
  /** Null at the end. */
  @Nullable Cells next() throws IOException;

  /** The cells of the first records as far as they are at hand, which stay unread. */
  List<List<String>> preview(int most) throws IOException;

  /** Says that this record of the preview is the header. */
  default void headerIs(int record) throws IOException {}

  default boolean wouldWait() throws IOException {
    return false;
  }

  /** Null if it is not text. */
  @Nullable Charset encoding();

  /**
   * One record.
   *
   * @param line where it starts, from 1
   * @param problem why it cannot be used; its text is then in one cell
   */
  record Cells(long line, List<String> texts, @Nullable String problem) {}
}
