package dev.weft.formats.plain;

import dev.weft.alignment.pipeline.Want;
import dev.weft.formats.results.Result;
import dev.weft.formats.results.ResultFormat;
import dev.weft.formats.text.Decimals;
import java.util.Set;

/** The pair score, one on each line. */
public final class Scores implements ResultFormat {
  @Override
  public String format(Result result, int k) {
    return Decimals.fourPlaces(result.score()) + "\n";
  }

  @Override
  public Set<Want> wants() {
    return Set.of(Want.LINKS, Want.SCORE);
  }

  @Override
  public String placeholder(long number) {
    return Decimals.fourPlaces(0) + "\n";
  }

  @Override
  public boolean showsEveryPair() {
    return true;
  }
}
