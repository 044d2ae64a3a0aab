package dev.weft.cli.input;

import java.io.IOException;
import java.util.Locale;

/** The formats of a file of pairs. */
public enum InputFormat {
  /** {@code source ||| target}, or two columns with a tab between them. */
  PAIRS,
  TSV,
  CSV,
  JSONL,
  TMX;

  /** The format that a file's name or its first characters show. */
  public static InputFormat of(InputFile file, boolean hasColumns) throws IOException {
    String name = file.name().toLowerCase(Locale.ROOT).replaceFirst("\\.(gz|zst|zstd|xz|bz2)$", "");
    String start = file.start().stripLeading();
    if (name.endsWith(".tmx") || start.matches("(?s)<(\\?xml|tmx|!DOCTYPE tmx)\\s.*")) {
      return TMX;
    }
    if (name.matches(".*\\.(jsonl|ndjson|json)") || start.matches("(?s)\\{\\s*\"[^\"]+\"\\s*:.*")) {
      return JSONL;
    }
    if (name.endsWith(".csv")
        || (hasColumns
            && !name.endsWith(".tsv")
            && !start.contains("\t")
            && start.contains("\n"))) {
      return CSV;
    }
    return name.endsWith(".tsv") || hasColumns ? TSV : PAIRS;
  }
}
