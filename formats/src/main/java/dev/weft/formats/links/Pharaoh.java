package dev.weft.formats.links;

import dev.weft.alignment.links.WeightedLinks;
import dev.weft.alignment.messages.Excerpt;
import dev.weft.alignment.pipeline.Want;
import dev.weft.formats.results.Direction;
import dev.weft.formats.results.Result;
import dev.weft.formats.results.ResultFormat;
import java.util.Set;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/** A line of zero-based links such as {@code 0-0 1-2} for each pair. */
public final class Pharaoh {
  public static final ResultFormat FORMAT = ResultFormat.ofLinks(result -> result.links() + "\n");

  private Pharaoh() {}

  /**
   * Throws {@link IllegalArgumentException} if the line is malformed.
   *
   * @param number of the pair, from 0
   * @param probabilities one for each link in the order of the line, if a second file has them
   */
  static WeightedLinks parse(String line, long number, @Nullable String probabilities) {
    // fast_align -s puts a score after the links.
    int score = line.indexOf("|||");
    String links = withoutNumber(score < 0 ? line : line.substring(0, score), number);
    return WeightedLinks.parse(probabilities == null ? links : joined(links, probabilities));
  }

  /** SimAlign puts the pair's number and a tab before the links. */
  private static String withoutNumber(String line, long number) {
    int tab = line.indexOf('\t');
    if (tab < 0 || !line.substring(0, tab).matches("\\d+")) {
      return line;
    }
    if (!line.startsWith(number + "\t")) {
      throw new IllegalArgumentException(
          "these are the links of pair %s, where those of pair %d should be, counted from 0"
              .formatted(Excerpt.of(line.substring(0, tab), 20), number));
    }
    return line.substring(tab + 1);
  }

  private static String joined(String links, String probabilities) {
    StringTokenizer items = new StringTokenizer(links);
    StringTokenizer values = new StringTokenizer(probabilities);
    if (items.countTokens() != values.countTokens()) {
      throw new IllegalArgumentException(
          "the line has %d links, and that of the second file %d probabilities"
              .formatted(items.countTokens(), values.countTokens()));
    }
    StringBuilder both = new StringBuilder();
    while (items.hasMoreTokens()) {
      both.append(items.nextToken()).append(':').append(values.nextToken()).append(' ');
    }
    return both.toString();
  }

  /** The links of one direction. */
  public record OneWay(Direction direction) implements ResultFormat {
    @Override
    public String format(Result result, int k) {
      return FORMAT.format(result, k);
    }

    @Override
    public Set<Want> wants() {
      return Set.of(Want.LINKS);
    }

    @Override
    public Result select(Result result) {
      return direction.of(result);
    }

    @Override
    public Needs needs() {
      return Needs.STAGES;
    }
  }
}
