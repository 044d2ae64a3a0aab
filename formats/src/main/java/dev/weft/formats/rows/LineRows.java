package dev.weft.formats.rows;

import dev.weft.formats.text.Lines;
import java.io.IOException;

/** A base for readers that take their rows from the lines of one file. */
public abstract class LineRows implements PairReader {
  protected final Lines lines;

  protected LineRows(Lines lines) {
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
