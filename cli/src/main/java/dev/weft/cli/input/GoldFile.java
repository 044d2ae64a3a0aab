package dev.weft.cli.input;

import dev.weft.alignment.links.GoldLinks;
import dev.weft.alignment.pipeline.GoldPair;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.PreparedPair;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.text.Tokenizer;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads gold links. */
public final class GoldFile {
  private GoldFile() {}

  /** One line for each pair: its links alone, or after its two texts and a tab each. */
  public static List<GoldLinks> links(InputFile file, @Nullable Charset encoding)
      throws IOException {
    List<GoldLinks> gold = new ArrayList<>();
    try (Lines lines = new Lines(file, encoding)) {
      for (String line; (line = lines.next()) != null; ) {
        String[] columns = line.split("\t", -1);
        gold.add(parse(columns[Math.min(2, columns.length - 1)], lines));
      }
    }
    return gold;
  }

  /** Lines of source, target and links, separated by tabs. */
  public static List<GoldPair> pairs(
      InputFile file, @Nullable Charset encoding, Tokenizer tokenizer, int maxTokens)
      throws IOException {
    List<GoldPair> gold = new ArrayList<>();
    try (Lines lines = new Lines(file, encoding)) {
      for (String line; (line = lines.next()) != null; ) {
        String[] columns = line.split("\t", -1);
        if (line.isBlank()
            || (lines.number() == 1
                && columns.length > 1
                && HeaderRow.is(columns[0], columns[1], Languages.UNKNOWN))) {
          continue;
        }
        if (columns.length < 3) {
          throw lines.error("expected source, target and links, separated by tabs");
        }
        GoldPair pair = new GoldPair(Pair.of(columns[0], columns[1]), parse(columns[2], lines));
        try {
          PreparedPair tokens =
              PreparedPair.of(pair.pair(), Languages.UNKNOWN, tokenizer, maxTokens);
          pair.links().possible().requireWithin(tokens.source().size(), tokens.target().size());
        } catch (IllegalArgumentException e) {
          throw lines.error(e.getMessage());
        }
        gold.add(pair);
      }
    }
    if (gold.isEmpty()) {
      throw new IOException(file.name() + ": no gold pair; it is empty");
    }
    return gold;
  }

  private static GoldLinks parse(String text, Lines lines) throws IOException {
    try {
      return GoldLinks.parse(text);
    } catch (IllegalArgumentException e) {
      throw lines.error(e.getMessage());
    }
  }
}
