package dev.weft.alignment.internals.sentences;

import dev.weft.alignment.internals.groundwork.corpus.Side;
import dev.weft.alignment.internals.groundwork.counts.Logistic;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.List;

/**
 * What one {@link Witness} makes of a bead: the mean over both sides of Σ log ratio(f), times its
 * credit. Nearness favours words at the same relative place in the bead, and has the mean 1:
 *
 * <pre>
 * nearness ∝ ANYWHERE + (1 - ANYWHERE) · exp(-tension · |place(f) - place(e)|)
 * tension  = TENSION · (the mean words of a side / 24)^GROWTH
 * </pre>
 *
 * <p>Words move by about as many places in a bead of any size. With one tension for all sizes,
 * large beads would be cut up.
 */
final class WordOdds {
  private static final float TENSION = 6;
  private static final float ANYWHERE = 0.15f;

  private static final int PLACES = 32;
  private static final float GROWTH = 0.8f;
  private static final int SIZES = 8;
  private static final int SIZE_STEP = 12;
  private static final float[][] NEARNESS = nearness();
  private static final float[] EVEN = nearness(0);

  private final Witness witness;
  private final float credit;
  private final Side[] texts;
  private final Recent<Int2ObjectMap<Witness.Echoes[]>> rows =
      new Recent<>(source -> new Int2ObjectOpenHashMap<>());
  private final float[] sums = new float[Bead.MOST * Half.MAX_WORDS];

  /** The credit is how far the witness is believed, as words are not independent. */
  WordOdds(Witness witness, float credit, List<Half> halves) {
    this.credit = credit;
    this.witness = witness;
    texts = halves.stream().map(half -> half.words).toArray(Side[]::new);
  }

  private static float[][] nearness() {
    float[][] tables = new float[SIZES][];
    for (int size = 0; size < SIZES; size++) {
      tables[size] =
          nearness(TENSION * Logistic.roughExp(GROWTH * Logistic.roughLog((size + 0.5f) / 2)));
    }
    return tables;
  }

  private static float[] nearness(float tension) {
    float[] table = new float[PLACES * PLACES];
    for (int own = 0; own < PLACES; own++) {
      float sum = 0;
      for (int other = 0; other < PLACES; other++) {
        table[own * PLACES + other] = Logistic.roughExp(-tension * Math.abs(own - other) / PLACES);
        sum += table[own * PLACES + other];
      }
      for (int at = own * PLACES; at < (own + 1) * PLACES; at++) {
        table[at] = ANYWHERE + (1 - ANYWHERE) * table[at] * PLACES / sum;
      }
    }
    return table;
  }

  float of(int source, int sources, int target, int targets) {
    return credit
        * (oneWay(Bead.SOURCE, source, sources, target, targets)
            + oneWay(Bead.TARGET, target, targets, source, sources))
        / 2;
  }

  private float oneWay(int side, int first, int count, int otherFirst, int otherCount) {
    Side own = texts[side];
    Side other = texts[1 - side];
    int words = own.start(first + count) - own.start(first);
    int partners = other.start(otherFirst + otherCount) - other.start(otherFirst);
    float ownScale = (float) PLACES / Math.max(1, words);
    float otherScale = (float) PLACES / Math.max(1, partners);
    float[] nearness =
        !witness.heedsOrder()
            ? EVEN
            : NEARNESS[Math.min(SIZES - 1, (words + partners) / (2 * SIZE_STEP))];
    float log = 0;
    for (int n = first; n < first + count; n++) {
      log += witness.logMissed(side, n);
      int offset = own.start(n) - own.start(first);
      for (int m = otherFirst; m < otherFirst + otherCount; m++) {
        Witness.Echoes echoes = side == Bead.SOURCE ? between(n, m)[0] : between(m, n)[1];
        float otherOffset = (float) (other.start(m) - other.start(otherFirst)) + 0.5f;
        for (int k = 0; k < echoes.weights().length; k++) {
          int word = offset + echoes.own()[k];
          sums[word] +=
              echoes.weights()[k]
                  * nearness[
                      ((int) (((float) word + 0.5f) * ownScale)) * PLACES
                          + (int) ((otherOffset + echoes.other()[k]) * otherScale)];
        }
      }
    }
    float share = witness.share(Math.max(1, partners));
    float product = 1;
    for (int word = 0; word < words; word++) {
      product *= 1 + sums[word] * share;
      sums[word] = 0;
      if (product > 1e20f) {
        log += Logistic.roughLog(product);
        product = 1;
      }
    }
    return log + Logistic.roughLog(product);
  }

  private Witness.Echoes[] between(int source, int target) {
    Int2ObjectMap<Witness.Echoes[]> row = rows.get(source);
    Witness.Echoes[] echoes = row.get(target);
    if (echoes == null) {
      echoes = witness.between(source, target);
      row.put(target, echoes);
    }
    return echoes;
  }

  void forgetBefore(int source, int target) {
    rows.forgetBefore(source);
    witness.forgetBefore(Bead.SOURCE, source);
    witness.forgetBefore(Bead.TARGET, target);
  }
}
