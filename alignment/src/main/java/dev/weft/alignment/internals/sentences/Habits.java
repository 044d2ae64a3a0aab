package dev.weft.alignment.internals.sentences;

import dev.weft.alignment.internals.groundwork.counts.Logistic;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How a translator groups sentences, whatever they say: how often beads have each shape, and what
 * each {@link Cue} says. A cue's odds are (seen + TRUST · first guess) / (expected by chance +
 * TRUST), scaled to have the mean 1 by chance. So a cue that one document lacks says nothing.
 */
final class Habits {

  /** With less, one short document talks itself into its first guesses. */
  private static final float TRUST = 30;

  /** The first shapes weigh as much as so many beads. */
  private static final float PRIOR_BEADS = 50;

  /** By the sentences of the source, and of the target. */
  private static final float[][] FIRST_SHAPES = {
    {0, 0.025f, 0, 0, 0},
    {0.025f, 0.76f, 0.07f, 0.012f, 0.003f},
    {0, 0.07f, 0.014f, 0.003f, 0.0007f},
    {0, 0.012f, 0.003f, 0.0007f, 0.0002f},
    {0, 0.003f, 0.0007f, 0.0002f, 0.0001f}
  };

  private static final Cue[] CUES = Cue.values();
  private static final int SCALINGS = 6;

  /** By cue, side and sentence. */
  private final int[][][] classes;

  // Logarithms: by shape; by side and sentence; and by cue and the classes of both sides.
  private final float[][] shapes = new float[Bead.MOST + 1][Bead.MOST + 1];
  private final float[][] joining = new float[2][];
  private final float[][][] ends = new float[CUES.length][][];

  /** Before any bead is known. */
  static Habits of(List<Half> halves) {
    int[][][] classes = new int[CUES.length][][];
    for (int cue = 0; cue < CUES.length; cue++) {
      Cue kind = CUES[cue];
      classes[cue] =
          halves.stream()
              .map(
                  half ->
                      IntStream.range(0, half.sentences.size())
                          .map(n -> kind.classOf(half.sentences, n))
                          .toArray())
              .toArray(int[][]::new);
    }
    return new Habits(classes, List.of());
  }

  /** Fitted to some beads, each by its probability. */
  Habits after(List<Bead> beads) {
    return new Habits(classes, beads);
  }

  private Habits(int[][][] classes, List<Bead> beads) {
    this.classes = classes;
    fitShapes(beads);
    List<Bead> pairs = beads.stream().filter(Bead::isPair).toList();
    for (int side = 0; side < 2; side++) {
      joining[side] = new float[classes[0][side].length];
      for (int cue = 0; cue < CUES.length; cue++) {
        fitJoining(cue, side, pairs);
      }
    }
    for (int cue = 0; cue < CUES.length; cue++) {
      ends[cue] = fitEnds(cue, pairs);
    }
  }

  private void fitShapes(List<Bead> beads) {
    float[][] counts = new float[Bead.MOST + 1][Bead.MOST + 1];
    float all = PRIOR_BEADS;
    for (Bead bead : beads) {
      counts[bead.sources()][bead.targets()] += bead.probability();
      all += bead.probability();
    }
    for (int a = 0; a <= Bead.MOST; a++) {
      for (int b = 0; b <= Bead.MOST; b++) {
        shapes[a][b] =
            Logistic.roughLog((counts[a][b] + PRIOR_BEADS * FIRST_SHAPES[a][b] + 1e-9f) / all);
      }
    }
  }

  /** The share of each class among the sentences of a side. */
  private float[] shares(int cue, int side) {
    float[] shares = new float[CUES[cue].classes];
    int[] kinds = classes[cue][side];
    for (int kind : kinds) {
      shares[kind] += 1f / kinds.length;
    }
    return shares;
  }

  private void fitJoining(int cue, int side, List<Bead> pairs) {
    int[] kinds = classes[cue][side];
    float[] odds = new float[CUES[cue].classes];
    float all = 0;
    for (Bead bead : pairs) {
      for (int n = bead.first(side); n < bead.end(side) - 1; n++) {
        odds[kinds[n]] += bead.probability();
        all += bead.probability();
      }
    }
    float[] shares = shares(cue, side);
    float mean = 0;
    for (int kind = 0; kind < CUES[cue].classes; kind++) {
      odds[kind] = (odds[kind] + TRUST * CUES[cue].joining(kind)) / (shares[kind] * all + TRUST);
      mean += shares[kind] * odds[kind];
    }
    for (int n = 0; n < kinds.length; n++) {
      joining[side][n] += Logistic.roughLog(odds[kinds[n]] / mean);
    }
  }

  private float[][] fitEnds(int cue, List<Bead> pairs) {
    int[][] kinds = classes[cue];
    float[][] odds = new float[CUES[cue].classes][CUES[cue].classes];
    float all = 0;
    for (Bead bead : pairs) {
      odds[kinds[0][bead.end(Bead.SOURCE) - 1]][kinds[1][bead.end(Bead.TARGET) - 1]] +=
          bead.probability();
      all += bead.probability();
    }
    float[][] shares = {shares(cue, Bead.SOURCE), shares(cue, Bead.TARGET)};
    for (int one = 0; one < CUES[cue].classes; one++) {
      for (int other = 0; other < CUES[cue].classes; other++) {
        odds[one][other] =
            (odds[one][other] + TRUST * (one == other ? CUES[cue].alike : 1 / CUES[cue].alike))
                / (shares[0][one] * shares[1][other] * all + TRUST);
      }
    }
    // Rows and columns in turn, until each has the mean 1.
    for (int step = 0; step < SCALINGS; step++) {
      odds = scaledAndTurned(odds, shares[1 - step % 2]);
    }
    for (float[] row : odds) {
      for (int other = 0; other < row.length; other++) {
        row[other] = Logistic.roughLog(row[other]);
      }
    }
    return odds;
  }

  private static float[][] scaledAndTurned(float[][] odds, float[] shares) {
    float[][] turned = new float[odds.length][odds.length];
    for (int row = 0; row < odds.length; row++) {
      float mean = 1e-6f;
      for (int column = 0; column < odds.length; column++) {
        mean += odds[row][column] * shares[column];
      }
      for (int column = 0; column < odds.length; column++) {
        turned[column][row] = odds[row][column] / mean;
      }
    }
    return turned;
  }

  /** Of a bead with both sides. */
  float odds(int source, int sources, int target, int targets) {
    float log = shapes[sources][targets];
    for (int n = source; n < source + sources - 1; n++) {
      log += joining[0][n];
    }
    for (int n = target; n < target + targets - 1; n++) {
      log += joining[1][n];
    }
    for (int cue = 0; cue < ends.length; cue++) {
      log +=
          ends[cue][classes[cue][0][source + sources - 1]][classes[cue][1][target + targets - 1]];
    }
    return log;
  }

  /** Of one sentence with no partner, among beads. */
  float skip(int side) {
    return shapes[1 - side][side];
  }
}
