package dev.weft.benchmarks;

import dev.weft.alignment.links.Links;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Counts the derivations of one one-to-one alignment under LG, in which an unlinked word is a leaf.
 */
final class LgDerivations {
  private final int[] targetOf;
  private final int[] sourceOf;
  private final Map<List<Integer>, Count> known = new HashMap<>();

  private LgDerivations(Links links, int length) {
    targetOf = new int[length];
    sourceOf = new int[length];
    Arrays.fill(targetOf, -1);
    Arrays.fill(sourceOf, -1);
    for (int k = 0; k < links.size(); k++) {
      targetOf[links.source(k)] = links.target(k);
      sourceOf[links.target(k)] = links.source(k);
    }
  }

  static double count(Links links, int length) {
    return new LgDerivations(links, length).count(0, length, 0, length).all();
  }

  private Count count(int s, int t, int u, int v) {
    Count count = known.get(List.of(s, t, u, v));
    if (count == null) {
      count =
          isClosed(targetOf, s, t, u, v) && isClosed(sourceOf, u, v, s, t)
              ? derive(s, t, u, v)
              : new Count(0, 0, 0);
      known.put(List.of(s, t, u, v), count);
    }
    return count;
  }

  private static boolean isClosed(int[] partner, int start, int end, int otherStart, int otherEnd) {
    return IntStream.range(start, end)
        .allMatch(at -> partner[at] < 0 || (partner[at] >= otherStart && partner[at] < otherEnd));
  }

  private Count derive(int s, int t, int u, int v) {
    int words = t - s + v - u;
    if (words == 1 || (t - s == 1 && v - u == 1 && targetOf[s] == u)) {
      return new Count(0, 0, 1);
    }
    double straight = 0;
    double inverted = 0;
    for (int i = s; i <= t; i++) {
      for (int j = u; j <= v; j++) {
        if (i - s + j - u > 0 && i - s + j - u < words && count(s, i, u, j).all() > 0) {
          straight +=
              count(s, i, u, j).all() * (count(i, t, j, v).all() - count(i, t, j, v).straight());
        }
        if (i - s + v - j > 0 && i - s + v - j < words && count(s, i, j, v).all() > 0) {
          inverted +=
              count(s, i, j, v).all() * (count(i, t, u, j).all() - count(i, t, u, j).inverted());
        }
      }
    }
    return new Count(straight, inverted, 0);
  }

  private record Count(double straight, double inverted, double leaf) {
    double all() {
      return straight + inverted + leaf;
    }
  }
}
