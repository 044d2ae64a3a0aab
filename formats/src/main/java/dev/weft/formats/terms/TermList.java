package dev.weft.formats.terms;

import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.Lines;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A user's terms, one on each line. Of a table, the first column is taken. */
public final class TermList {
  private TermList() {}

  public static List<String> read(InputFile file, @Nullable Charset encoding) throws IOException {
    boolean isCsv = file.name().toLowerCase(Locale.ROOT).endsWith(".csv");
    Pattern first =
        Pattern.compile(
            "\\s*\"((?:[^\"]|\"\")*+)\"\\s*(?:[\t,;].*)?|([^\t" + (isCsv ? ",;" : "") + "]*).*",
            Pattern.DOTALL);
    List<String> terms = new ArrayList<>();
    for (String line : Lines.all(file, encoding)) {
      Matcher cell = first.matcher(line);
      String term =
          !cell.matches()
              ? line
              : cell.group(1) != null ? cell.group(1).replace("\"\"", "\"") : cell.group(2);
      boolean isHeader =
          terms.isEmpty()
              && term.length() + 2 < line.length()
              && term.strip().matches("(?i)source|terms?");
      if (!term.isBlank() && !isHeader) {
        terms.add(term.strip());
      }
    }
    if (terms.isEmpty()) {
      throw new IOException(file.name() + ": has no term; it needs one on each line");
    }
    return terms;
  }
}
