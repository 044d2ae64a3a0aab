package dev.weft.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weft.formats.gettext.PoRows;
import dev.weft.formats.json.JsonArray;
import dev.weft.formats.json.JsonLines;
import dev.weft.formats.parquet.ParquetRows;
import dev.weft.formats.plain.SeparatedLines;
import dev.weft.formats.rows.PairFormat;
import dev.weft.formats.tables.TableRows;
import dev.weft.formats.text.Compression;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.xml.TmxUnits;
import dev.weft.formats.xml.XliffUnits;
import java.io.IOException;
import java.util.stream.Stream;

/**
 * The one list of formats that pairs are read from. Of those that fit a file, the last is taken.
 */
public enum InputFormat {
  PAIRS(SeparatedLines.FORMAT),
  TSV(TableRows.TSV),
  CSV(TableRows.CSV),
  JSONL(JsonLines.FORMAT),
  JSON(JsonArray.FORMAT),
  PO(PoRows.FORMAT),
  TMX(TmxUnits.FORMAT),
  XLIFF(XliffUnits.FORMAT),
  XLSX(TableRows.XLSX),
  PARQUET(ParquetRows.FORMAT);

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
    String name = Compression.plainName(file.name());
    PairFormat.Clues clues =
        new PairFormat.Clues(
            name, file.start().stripLeading(), new String(file.head(), ISO_8859_1), hasColumns);
    return Stream.of(values())
        .filter(one -> one.format.fits(clues))
        .reduce((first, last) -> last)
        .orElse(PAIRS);
  }
}
