package dev.weft.formats.rows;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What becomes of the rows of a file that is written again, in their order. */
public interface Edits {
  Edit next() throws IOException;

  /** Whether a unit with these rows is written. One with none is a part of the frame. */
  boolean keeps(List<Edit> unit);

  default List<Edit> next(int rows) throws IOException {
    List<Edit> some = new ArrayList<>();
    while (some.size() < rows) {
      some.add(next());
    }
    return some;
  }

  /**
   * What becomes of one row.
   *
   * @param passes null for a row that has not been judged
   * @param target null if it stays
   */
  record Edit(@Nullable Boolean passes, @Nullable String target) {}
}
