package dev.weft.formats.grammars;

import dev.weft.alignment.pipeline.Want;
import dev.weft.formats.results.Result;
import dev.weft.formats.results.ResultFormat;
import dev.weft.formats.text.Decimals;
import java.util.Set;
import java.util.stream.Collectors;

/** The formats that show the ITG aligner's forest. A pair on which it abstained has none. */
public enum Forests implements ResultFormat {
  /** The likeliest alignments, each with its pair's number and its probability. */
  K_BEST("") {
    @Override
    public String format(Result result, int k) {
      return result.details().parses(k).stream()
          .map(
              one ->
                  result.number()
                      + " ||| "
                      + one.links()
                      + " ||| "
                      + Decimals.significant(one.probability())
                      + "\n")
          .collect(Collectors.joining());
    }
  },
  /** The best derivation. */
  TREE("\n") {
    @Override
    public String format(Result result, int k) {
      return result.details().derivation().orElse("") + "\n";
    }
  };

  private final String nothing;

  Forests(String nothing) {
    this.nothing = nothing;
  }

  @Override
  public Set<Want> wants() {
    return Set.of(Want.LINKS);
  }

  @Override
  public String placeholder(long number) {
    return nothing;
  }

  @Override
  public Needs needs() {
    return Needs.FOREST;
  }
}
