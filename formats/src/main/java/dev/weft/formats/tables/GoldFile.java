package dev.weft.formats.tables;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.links.GoldLinks;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.pairs.PreparedPair;
import dev.weft.alignment.pipeline.GoldPair;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.PairChecks;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.text.Tokenizer;
import dev.weft.formats.results.ResultFormat;
import dev.weft.formats.rows.HeaderRow;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.Lines;
import dev.weft.formats.text.Words;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Pairs with their links: source, target and links, separated by tabs. */
public final class GoldFile {
  public static final ResultFormat RESULTS =
      ResultFormat.ofLinks(
          result ->
              Words.joined(result.source())
                  + "\t"
                  + Words.joined(result.target())
                  + "\t"
                  + result.links()
                  + "\n");

  private GoldFile() {}

  /** The line of a pair that has its tokens. A link that is only possible has a question mark. */
  public static String line(GoldPair gold) {
    Links links = gold.links().possible();
    return Words.joined(requireNonNull(gold.pair().sourceTokens()))
        + "\t"
        + Words.joined(requireNonNull(gold.pair().targetTokens()))
        + "\t"
        + IntStream.range(0, links.size())
            .mapToObj(
                k ->
                    links.source(k)
                        + (gold.links().sure().contains(links.source(k), links.target(k))
                            ? "-"
                            : "?")
                        + links.target(k))
            .collect(Collectors.joining(" "));
  }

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
                && (columns.length < 3 || !columns[2].matches("\\d.*"))
                && HeaderRow.is(columns[0], columns[1], Languages.UNKNOWN))) {
          continue;
        }
        if (columns.length < 3) {
          throw lines.error("expected source, target and links, separated by tabs");
        }
        try {
          GoldPair pair =
              new GoldPair(Pair.of(columns[0], columns[1]), GoldLinks.parse(columns[2]));
          PreparedPair tokens =
              PairChecks.prepare(pair.pair(), Languages.UNKNOWN, tokenizer, maxTokens);
          pair.links().possible().requireWithin(tokens.source().size(), tokens.target().size());
          gold.add(pair);
        } catch (IllegalArgumentException e) {
          throw lines.error(e.getMessage());
        }
      }
    }
    if (gold.isEmpty()) {
      throw new IOException(file.name() + ": no gold pair; it is empty");
    }
    return gold;
  }
}
