package dev.weft.formats.documents;

import dev.weft.alignment.documents.Group;
import dev.weft.alignment.documents.SentenceAlignment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/**
 * The ladder of hunalign: a rung has the numbers of the sentences before it, and the score of the
 * group that follows. A ladder cannot cross itself, so the pairs of a block that has moved are
 * written as sentences with no partner.
 */
public final class Ladder {
  private final StringBuilder text = new StringBuilder();
  private final float[][] alone;
  private final int[] next = new int[2];

  private Ladder(SentenceAlignment result) {
    alone =
        new float[][] {
          new float[result.documents().source().sentences().size()],
          new float[result.documents().target().sentences().size()]
        };
    for (Group group : result.groups()) {
      if (!group.isPair()) {
        group.source().forEach(n -> alone[0][n] = group.score());
        group.target().forEach(n -> alone[1][n] = group.score());
      }
    }
  }

  static String of(SentenceAlignment result) {
    Ladder ladder = new Ladder(result);
    for (Group pair : inOrder(result)) {
      ladder.climbTo(pair.source().get(0), pair.target().get(0));
      ladder.rung(pair.score());
      ladder.next[0] += pair.source().size();
      ladder.next[1] += pair.target().size();
    }
    ladder.climbTo(ladder.alone[0].length, ladder.alone[1].length);
    ladder.rung(0);
    return ladder.text.toString();
  }

  private void climbTo(int... ends) {
    for (int side = 0; side < 2; side++) {
      for (; next[side] < ends[side]; next[side]++) {
        rung(alone[side][next[side]]);
      }
    }
  }

  private void rung(float score) {
    text.append(String.format(Locale.ROOT, "%d\t%d\t%.4f\n", next[0], next[1], score));
  }

  /** The most pairs that are in the same order on both sides. The others have moved. */
  public static List<Group> inOrder(SentenceAlignment result) {
    List<Group> pairs = result.pairs();
    // For each length, the run of that length that ends soonest in the target.
    List<Integer> ends = new ArrayList<>();
    int[] lasts = new int[pairs.size()];
    int[] before = new int[pairs.size()];
    for (int k = 0; k < pairs.size(); k++) {
      int target = pairs.get(k).target().get(0);
      int length = -Collections.binarySearch(ends, target) - 1;
      if (length == ends.size()) {
        ends.add(target);
      }
      ends.set(length, target);
      lasts[length] = k;
      before[k] = length == 0 ? -1 : lasts[length - 1];
    }
    List<Group> run = new ArrayList<>();
    for (int k = ends.isEmpty() ? -1 : lasts[ends.size() - 1]; k >= 0; k = before[k]) {
      run.add(pairs.get(k));
    }
    Collections.reverse(run);
    return run;
  }
}
