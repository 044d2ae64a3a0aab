package dev.weft.formats.terms;

import dev.weft.alignment.glossary.Term;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** A glossary as a table, with a row for each translation. */
public final class GlossaryCsv {
  /** A spreadsheet would take such a cell as a formula. */
  private static final Pattern FORMULA = Pattern.compile("[\\s\\h\\p{Cf}]*[-=+@＝＋－＠]|[\t\r\n]");

  /** Where the list separator is a semicolon or a tab, a cell can start after one. */
  private static final Pattern INNER_FORMULA = Pattern.compile("([;\t\r\n][\"\\h]*)(?=[=+@]|-\\S)");

  private GlossaryCsv() {}

  public static String write(List<Term> terms) throws IOException {
    StringBuilder text = new StringBuilder();
    try (CSVPrinter table =
        new CSVPrinter(text, CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get())) {
      table.printRecord(
          "source",
          "target",
          "count",
          "source_count",
          "confidence",
          "source_example",
          "target_example");
      for (Term term : terms) {
        for (Term.Translation one :
            term.translations().isEmpty()
                ? List.of(new Term.Translation("", 0, 0, "", ""))
                : term.translations()) {
          table.printRecord(
              asText(term.text()),
              asText(one.text()),
              one.count(),
              term.count(),
              String.format(Locale.ROOT, "%.3f", one.confidence()),
              asText(one.sourceExample()),
              asText(one.targetExample()));
        }
      }
    }
    return text.toString();
  }

  private static String asText(String cell) {
    return (FORMULA.matcher(cell).lookingAt() ? "'" : "")
        + INNER_FORMULA.matcher(cell).replaceAll("$1'");
  }
}
