package dev.weft.formats.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.alignment.pipeline.Want;
import java.util.HashSet;
import java.util.Set;

/**
 * Filters and formats results, the same for every command. Thread-safe.
 *
 * @param k the length of a k-best list
 * @param projects whether links are moved onto other tokens
 */
public record Printer(
    ResultFormat format, float minConfidence, float minScore, int k, boolean projects) {
  /** What it needs of a result. */
  public Set<Want> wants() {
    Set<Want> wants = new HashSet<>(projects ? Want.USUAL : format.wants());
    if (minConfidence > 0 || minScore > 0) {
      wants.add(Want.SCORE);
    }
    return wants;
  }

  public byte[] print(Result result) {
    if (minScore > 0 && result.score() < minScore && !format.showsEveryPair()) {
      return placeholder(result.number());
    }
    Result shown = format.select(result).confidentAt(minConfidence);
    return format.format(projects ? Projector.project(shown) : shown, k).getBytes(UTF_8);
  }

  /** For a pair without a result, so that output stays in step with input. */
  public byte[] placeholder(long number) {
    return format.placeholder(number).getBytes(UTF_8);
  }
}
