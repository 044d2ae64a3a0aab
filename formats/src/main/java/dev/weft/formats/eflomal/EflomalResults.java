package dev.weft.formats.eflomal;

import dev.weft.alignment.links.Links;
import dev.weft.formats.results.Result;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The lines of eflomal's outputs, from Weft's result. */
public final class EflomalResults {
  /** A pair score has four decimals. */
  private static final double LEAST = 5e-5;

  private EflomalResults() {}

  /** For each target word its surest link. Joined with the reverse, they give the links again. */
  public static String forward(Result result) {
    return surest(result, result.links()::target, result.target().size());
  }

  /** The same for each source word. */
  public static String reverse(Result result) {
    return surest(result, result.links()::source, result.source().size());
  }

  private static String surest(Result result, IntUnaryOperator wordOfLink, int words) {
    Links links = result.links();
    int[] best = new int[words];
    Arrays.fill(best, -1);
    for (int k = 0; k < links.size(); k++) {
      int word = wordOfLink.applyAsInt(k);
      if (best[word] < 0
          || result.confidence().applyAsDouble(k) > result.confidence().applyAsDouble(best[word])) {
        best[word] = k;
      }
    }
    return IntStream.of(best)
        .filter(k -> k >= 0)
        .mapToObj(k -> links.source(k) + "-" + links.target(k))
        .collect(Collectors.joining(" "));
  }

  /** The log odds against a translation, so that lower is better and 0 is the usual threshold. */
  public static String score(float pairScore) {
    double within = Math.max(LEAST, Math.min(1 - LEAST, pairScore));
    return String.format(Locale.ROOT, "%.4f", StrictMath.log((1 - within) / within));
  }
}
