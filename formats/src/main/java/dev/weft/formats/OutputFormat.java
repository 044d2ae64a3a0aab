package dev.weft.formats;

import dev.weft.formats.giza.GizaResults;
import dev.weft.formats.grammars.Forests;
import dev.weft.formats.json.JsonLines;
import dev.weft.formats.links.Naacl;
import dev.weft.formats.links.Pharaoh;
import dev.weft.formats.parquet.ParquetResults;
import dev.weft.formats.plain.Scores;
import dev.weft.formats.results.Direction;
import dev.weft.formats.results.ResultFormat;
import dev.weft.formats.tables.GoldFile;

/** The one list of ways to print a result. docs/formats.md describes them. */
public enum OutputFormat {
  PHARAOH(Pharaoh.FORMAT),
  SCORES(new Scores()),
  JSONL(JsonLines.RESULTS),
  PARQUET(new ParquetResults()),
  TSV(GoldFile.RESULTS),
  NAACL(Naacl.FORMAT),
  FORWARD(new Pharaoh.OneWay(Direction.FORWARD)),
  REVERSE(new Pharaoh.OneWay(Direction.REVERSE)),
  A3(new GizaResults(Direction.FORWARD)),
  A3_REVERSE(new GizaResults(Direction.REVERSE)),
  KBEST(Forests.K_BEST),
  TREE(Forests.TREE);

  @SuppressWarnings("ImmutableEnumChecker") // A format has no state.
  private final ResultFormat format;

  OutputFormat(ResultFormat format) {
    this.format = format;
  }

  public ResultFormat get() {
    return format;
  }
}
