package dev.weft.formats.rows;

import dev.weft.formats.text.Lines;
import java.io.IOException;
import java.util.Optional;

/** A base for readers that take their rows from the lines of one file. */
public abstract class LineRows implements PairReader {
  protected final Lines lines;

  protected LineRows(Lines lines) {
    this.lines = lines;
  }

  /** An unusable row if the line that was just read is damaged or blank. */
  protected final Optional<Row> unusable(String line) {
    return Optional.ofNullable(lines.problem())
        .or(() -> line.isBlank() ? Optional.of("the line is blank") : Optional.empty())
        .map(problem -> Row.unusable(lines, line, problem));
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
