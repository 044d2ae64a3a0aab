package dev.weft.formats.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A file of objects, whatever they hold. */
public interface ObjectSource extends Closeable {
  /**
   * The next one, or null at the end.
   *
   * @throws IllegalArgumentException for a row that is no object; the next call goes on after it
   */
  @Nullable ObjectNode next() throws IOException;

  /** That of the last line or row, from 1. */
  long number();
}
