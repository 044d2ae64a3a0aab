package dev.weft.formats.rows;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Changes one cell of a record, and leaves the others as they are written. */
public final class Delimited {
  private Delimited() {}

  public static String replaced(
      String record, char delimiter, int column, String text, boolean mayQuote) {
    String bare = "[^\\" + delimiter + "\n]*+";
    Matcher cell =
        Pattern.compile(
                mayQuote ? "\"(?:[^\"]++|\"\")*+\"(?=[\\" + delimiter + "\n])|" + bare : bare)
            .matcher(record);
    for (int k = 0, at = 0; k <= column && cell.region(at, record.length()).lookingAt(); k++) {
      at = Math.min(record.length(), cell.end() + 1);
    }
    boolean quotes =
        mayQuote
            && (cell.group().startsWith("\"")
                || text.chars().anyMatch(c -> c == delimiter || c == '"' || c == '\n'));
    return record.substring(0, cell.start())
        + (quotes ? '"' + text.replace("\"", "\"\"") + '"' : text)
        + record.substring(cell.end());
  }
}
