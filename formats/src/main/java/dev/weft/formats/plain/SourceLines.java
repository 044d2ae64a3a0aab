package dev.weft.formats.plain;

import dev.weft.formats.rows.LineRows;
import dev.weft.formats.rows.Row;
import dev.weft.formats.text.Lines;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Source sentences, one a line. A target or references after {@code |||} are left out. */
public final class SourceLines extends LineRows {

  public SourceLines(Lines lines) {
    super(lines);
  }

  @Override
  public @Nullable Row next() throws IOException {
    String line = lines.next();
    return line == null ? null : Row.of(lines, SeparatedLines.fields(line).get(0), "");
  }
}
