package dev.weft.cli.output;

import java.io.IOException;

/** Takes the bytes of one row after another. */
public interface Results extends Batches.Sink<byte[]> {
  /** How many rows an earlier run has given it. */
  default long earlierRows() {
    return 0;
  }

  /** Everything is written; without this call a file does not appear. */
  void commit() throws IOException;
}
