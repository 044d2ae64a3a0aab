package dev.weft.formats.rows;

import java.io.IOException;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The rows of another reader, each changed by itself. */
public record MappedRows(PairReader rows, UnaryOperator<Row> change) implements PairReader {
  @Override
  public @Nullable Row next() throws IOException {
    Row row = rows.next();
    return row == null ? null : change.apply(row);
  }

  @Override
  public boolean wouldWait() throws IOException {
    return rows.wouldWait();
  }

  @Override
  public Layout layout() {
    return rows.layout();
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }
}
