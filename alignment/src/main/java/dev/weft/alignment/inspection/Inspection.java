package dev.weft.alignment.inspection;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Counts the signs of a sample of pairs, and says which are too many. One thread may use it. */
public final class Inspection {
  private final Map<Mark, Integer> counts = new HashMap<>();
  private int pairs;

  public void add(List<Mark> marks) {
    pairs++;
    marks.forEach(mark -> counts.merge(mark, 1, Integer::sum));
  }

  public int pairs() {
    return pairs;
  }

  /** What is wrong, with the most basic first. One remedy is named once. */
  public List<Finding> findings() {
    List<Finding> findings = new ArrayList<>();
    for (Sign sign : Sign.values()) {
      List<Mark> telling =
          Stream.of(Mark.Side.values())
              .map(side -> new Mark(sign, side))
              .filter(mark -> sign.isTelling(counts.getOrDefault(mark, 0), pairs))
              .toList();
      boolean isSaid =
          findings.stream()
              .anyMatch(
                  earlier ->
                      (sign == Sign.RAW && earlier.sign() == Sign.UNSEGMENTED)
                          || (sign == Sign.UNKNOWN_LANGUAGE && earlier.sign() == Sign.SWAPPED));
      if (!telling.isEmpty() && !isSaid) {
        findings.add(
            new Finding(
                sign,
                telling.size() == 1 ? telling.get(0).side() : Mark.Side.PAIR,
                telling.stream().mapToInt(mark -> counts.getOrDefault(mark, 0)).max().orElse(0),
                pairs));
      }
    }
    return findings;
  }
}
