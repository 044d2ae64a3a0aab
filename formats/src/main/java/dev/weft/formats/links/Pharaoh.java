package dev.weft.formats.links;

import dev.weft.alignment.links.Links;
import dev.weft.formats.results.Direction;
import dev.weft.formats.results.Result;
import dev.weft.formats.results.ResultFormat;

/** A line of zero-based links such as {@code 0-0 1-2} for each pair. */
public final class Pharaoh {
  public static final ResultFormat FORMAT = (result, k) -> result.links() + "\n";

  private Pharaoh() {}

  /** Throws {@link IllegalArgumentException} if the line is malformed. */
  static Links parse(String line) {
    // fast_align -s puts a score after the links.
    int score = line.indexOf("|||");
    return Links.parse(score < 0 ? line : line.substring(0, score));
  }

  /** The links of one direction. */
  public record OneWay(Direction direction) implements ResultFormat {
    @Override
    public String format(Result result, int k) {
      return FORMAT.format(result, k);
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
