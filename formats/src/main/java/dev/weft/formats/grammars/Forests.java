package dev.weft.formats.grammars;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.internals.stages.Draft;
import dev.weft.alignment.internals.voters.itg.Forest;
import dev.weft.alignment.internals.voters.itg.ItgVoter;
import dev.weft.formats.results.Result;
import dev.weft.formats.results.ResultFormat;
import dev.weft.formats.text.Decimals;
import java.util.stream.Collectors;

/** The formats that show the ITG aligner's forest. A pair on which it abstained has none. */
public enum Forests implements ResultFormat {
  /** The likeliest alignments, each with its pair's number and its probability. */
  K_BEST("") {
    @Override
    String format(Forest forest, Result result, int k) {
      return forest.best(k).stream()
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
    String format(Forest forest, Result result, int k) {
      return forest.tree(result.source(), result.target()) + "\n";
    }
  };

  private final String nothing;

  Forests(String nothing) {
    this.nothing = nothing;
  }

  abstract String format(Forest forest, Result result, int k);

  @Override
  public String format(Result result, int k) {
    Draft draft = requireNonNull(result.draft());
    return draft
        .asked(ItgVoter.KIND)
        .flatMap(voter -> voter.forest(draft.poll()))
        .map(forest -> format(forest, result, k))
        .orElse(nothing);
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
