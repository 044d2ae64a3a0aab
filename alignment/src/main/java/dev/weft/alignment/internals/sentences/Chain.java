package dev.weft.alignment.internals.sentences;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Chooses beads that follow one another on both sides, for the highest sum of gains. */
final class Chain {
  private Chain() {}

  static List<Bead> best(List<Bead> candidates, ToDoubleFunction<Bead> gain) {
    List<Link> links =
        candidates.stream()
            .filter(bead -> gain.applyAsDouble(bead) > 0)
            .sorted(Comparator.comparingInt(Bead::source))
            .map(Link::new)
            .toList();
    List<Link> byEnd =
        links.stream().sorted(Comparator.comparingInt(link -> link.bead.end(Bead.SOURCE))).toList();
    // By where they end in the target, the chains that no earlier one is as good as.
    TreeMap<Integer, Link> front = new TreeMap<>();
    int ended = 0;
    Link best = null;
    for (Link link : links) {
      while (byEnd.get(ended).bead.end(Bead.SOURCE) <= link.bead.source()) {
        offer(front, byEnd.get(ended++));
      }
      Map.Entry<Integer, Link> before = front.floorEntry(link.bead.target());
      link.before = before == null ? null : before.getValue();
      link.sum = gain.applyAsDouble(link.bead) + (before == null ? 0 : before.getValue().sum);
      best = best == null || link.sum > best.sum ? link : best;
    }
    List<Bead> chain = new ArrayList<>();
    for (Link link = best; link != null; link = link.before) {
      chain.add(link.bead);
    }
    Collections.reverse(chain);
    return chain;
  }

  private static void offer(NavigableMap<Integer, Link> front, Link link) {
    int end = link.bead.end(Bead.TARGET);
    Map.Entry<Integer, Link> rival = front.floorEntry(end);
    if (rival == null || rival.getValue().sum < link.sum) {
      front.put(end, link);
      while ((rival = front.higherEntry(end)) != null && rival.getValue().sum <= link.sum) {
        front.remove(rival.getKey());
      }
    }
  }

  private static final class Link {
    final Bead bead;
    @Nullable Link before;
    double sum;

    Link(Bead bead) {
      this.bead = bead;
    }
  }
}
