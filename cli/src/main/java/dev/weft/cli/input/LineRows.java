package dev.weft.cli.input;

import java.io.IOException;

/** A base for readers that take their rows from the lines of one file. */
abstract class LineRows implements PairReader {
  final Lines lines;

  LineRows(Lines lines) {
    this.lines = lines;
  }

  @Override
  public final boolean wouldWait() throws IOException {
    return lines.wouldWait();
  }

  @Override
  public final void close() throws IOException {
    lines.close();
  }
}
