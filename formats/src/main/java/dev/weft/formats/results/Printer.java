package dev.weft.formats.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.alignment.pipeline.Want;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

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
    return printed(result).bytes();
  }

  /** The same, with the result as it is shown. */
  public Printed printed(Result result) {
    if (minScore > 0 && result.score() < minScore && !format.showsEveryPair()) {
      return new Printed(placeholder(result.number()), null);
    }
    Result selected = format.select(result).confidentAt(minConfidence);
    Result shown = projects ? Projector.project(selected) : selected;
    return new Printed(format.format(shown, k).getBytes(UTF_8), shown);
  }

  /** For a placeholder nothing is shown. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Printed(byte[] bytes, @Nullable Result shown) {}

  /** For a pair without a result, so that output stays in step with input. */
  public byte[] placeholder(long number) {
    return format.placeholder(number).getBytes(UTF_8);
  }
}
