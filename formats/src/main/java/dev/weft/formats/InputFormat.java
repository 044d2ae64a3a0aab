package dev.weft.formats;

import dev.weft.formats.json.JsonLines;
import dev.weft.formats.plain.SeparatedLines;
import dev.weft.formats.rows.PairFormat;
import dev.weft.formats.tables.TableRows;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.xml.TmxUnits;
import java.io.IOException;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * The one list of formats that pairs are read from. Of those that fit a file, the last is taken.
 */
public enum InputFormat {
  PAIRS(SeparatedLines.FORMAT),
  TSV(TableRows.TSV),
  CSV(TableRows.CSV),
  JSONL(JsonLines.FORMAT),
  TMX(TmxUnits.FORMAT);

  @SuppressWarnings("ImmutableEnumChecker") // A format has no state.
  private final PairFormat format;

  InputFormat(PairFormat format) {
    this.format = format;
  }

  public PairFormat get() {
    return format;
  }

  /** The format that a file's name or its first characters show. */
  public static InputFormat of(InputFile file, boolean hasColumns) throws IOException {
    String name = file.name().toLowerCase(Locale.ROOT).replaceFirst("\\.(gz|zst|zstd|xz|bz2)$", "");
    PairFormat.Clues clues = new PairFormat.Clues(name, file.start().stripLeading(), hasColumns);
    return Stream.of(values())
        .filter(one -> one.format.fits(clues))
        .reduce((first, last) -> last)
        .orElse(PAIRS);
  }
}
