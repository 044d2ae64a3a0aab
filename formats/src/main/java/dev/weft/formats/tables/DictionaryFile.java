package dev.weft.formats.tables;

import dev.weft.alignment.messages.Excerpt;
import dev.weft.alignment.options.Dictionary;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.text.Tokenizer;
import dev.weft.alignment.text.Tokens;
import dev.weft.formats.rows.HeaderRow;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.Lines;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads word pairs, each with an optional weight. The first entry shows what separates them: tabs,
 * {@code |||}, spaces, or the commas or semicolons of CSV. Of eflomal's priors it takes the lexical
 * ones.
 */
public final class DictionaryFile {
  /** A float still tells this from the same plus one pair's count. */
  public static final float MAX_WEIGHT = 1e6f;

  public static final int MAX_TOKENS = 20;

  private static final Pattern WEIGHT = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
  private static final Pattern OTHER_PRIOR = Pattern.compile("(HMM|FER)[FR]\t.*\t.*");

  private final Lines lines;
  private final CsvRecords csv;
  private final Tokenizer tokenizer;
  private @Nullable Splitter splitter;

  private DictionaryFile(Lines lines, Tokenizer tokenizer) throws IOException {
    this.lines = lines;
    this.tokenizer = tokenizer;
    csv = new CsvRecords(lines);
  }

  public static Dictionary read(
      InputFile file, @Nullable Charset encoding, Tokenizer tokenizer, Languages languages)
      throws IOException {
    try (Lines lines = new Lines(file, encoding)) {
      List<Dictionary.Entry> entries = new DictionaryFile(lines, tokenizer).entries(languages);
      if (entries.isEmpty()) {
        throw new IOException(file.name() + ": no word pair; it is empty");
      }
      return new Dictionary(entries);
    }
  }

  private List<Dictionary.Entry> entries(Languages languages) throws IOException {
    List<Dictionary.Entry> entries = new ArrayList<>();
    for (String line; (line = lines.nextEvenIfDamaged()) != null; ) {
      if (lines.problem() != null) {
        throw lines.error(lines.problem());
      }
      boolean isFirst = splitter == null;
      List<String> cells =
          line.isBlank() || OTHER_PRIOR.matcher(line).matches() ? List.of() : cells(line);
      if (cells.isEmpty()) {
        continue;
      }
      if (cells.size() < 2 || cells.size() > 3) {
        throw lines.error(
            "expected a word, its translation and perhaps a weight, separated by tabs; found "
                + Excerpt.of(line, 60));
      }
      if (isFirst
          && HeaderRow.is(cells.get(1), cells.get(0), languages)
          && !HeaderRow.is(cells.get(0), cells.get(1), languages)) {
        throw lines.error("the header names the target first; put the source's words first");
      }
      if (!isFirst || !HeaderRow.is(cells.get(0), cells.get(1), languages)) {
        entries.add(
            new Dictionary.Entry(
                term(cells.get(0)),
                term(cells.get(1)),
                cells.size() == 2 ? 1 : weight(cells.get(2))));
      }
    }
    return entries;
  }

  /** Without the empty cells that a spreadsheet adds at the end. */
  private List<String> cells(String line) throws IOException {
    if (splitter == null) {
      splitter = splitterFor(line);
    }
    List<String> cells = splitter.cells(line);
    if (cells == null) {
      throw lines.error("a quote stands within a cell; double it, and quote the cell");
    }
    int end = cells.size();
    while (end > 0 && cells.get(end - 1).isBlank()) {
      end--;
    }
    return cells.subList(end == 4 && cells.get(0).equals("LEX") ? 1 : 0, end);
  }

  private Splitter splitterFor(String first) {
    if (first.matches("\"[^\"]+\"[\t,;].*") || first.matches("[^\t|]*[^\\s\\d][,;][^\t|]+")) {
      return csv::cells;
    }
    Pattern separator =
        Pattern.compile(first.contains("\t") ? "\t" : first.contains("|||") ? "\\|\\|\\|" : " +");
    boolean byTabs = first.contains("\t");
    return line -> List.of(separator.split(byTabs ? line : line.strip(), -1));
  }

  private Tokens term(String cell) throws IOException {
    Tokens tokens = tokenizer.split(cell);
    if (tokens.size() == 0 || tokens.size() > MAX_TOKENS) {
      throw lines.error(
          "each side of an entry needs 1 to %d tokens; found %d"
              .formatted(MAX_TOKENS, tokens.size()));
    }
    return tokens;
  }

  private float weight(String cell) throws IOException {
    float weight = WEIGHT.matcher(cell.strip()).matches() ? Float.parseFloat(cell) : 0;
    if (weight < Float.MIN_NORMAL || weight > MAX_WEIGHT) {
      throw lines.error(
          "\"%s\" is not a weight above 0 and up to a million, such as 2 or 0.5; terms of several words need tabs between the columns"
              .formatted(Excerpt.of(cell, 40)));
    }
    return weight;
  }

  private interface Splitter {
    /** Null if the line is malformed. */
    @Nullable List<String> cells(String line) throws IOException;
  }
}
