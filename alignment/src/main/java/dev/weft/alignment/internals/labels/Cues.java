package dev.weft.alignment.internals.labels;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.alignment.internals.groundwork.counts.Logistic;
import dev.weft.alignment.internals.groundwork.settings.Settings;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The features of the places that a label could take. Their weights are in {@code weights.txt},
 * under their names. That file must not change: new models get other weights as {@link Settings} of
 * the same names.
 */
public abstract sealed class Cues permits SpanCues, GapCues {
  private static final List<String[]> ROWS = rows();
  private static final Map<String, Integer> INDEX =
      IntStream.range(0, ROWS.size())
          .boxed()
          .collect(Collectors.toMap(k -> ROWS.get(k)[0], k -> k));
  private static final float[] WEIGHTS =
      new FloatArrayList(ROWS.stream().map(row -> Float.valueOf(row[1])).toList()).toFloatArray();

  static final int COUNT = WEIGHTS.length;

  private static List<String[]> rows() {
    try (InputStream in = Objects.requireNonNull(Cues.class.getResourceAsStream("weights.txt"))) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> line.split(" ", 2))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** In the order of {@link Candidate#features}. */
  public static List<String> names() {
    return ROWS.stream().map(row -> row[0]).toList();
  }

  static float[] weights(Settings settings) {
    float[] weights = WEIGHTS.clone();
    INDEX.forEach((name, k) -> weights[k] = settings.of(name, WEIGHTS[k]));
    return weights;
  }

  abstract List<Candidate> candidates();

  static void set(float[] features, String name, double value) {
    features[Objects.requireNonNull(INDEX.get(name), name)] += (float) value;
  }

  static void set(float[] features, String name, boolean holds) {
    if (holds) {
      set(features, name, 1);
    }
  }

  /** Grows quickly from 0, to tell a faint belief from none. */
  static double faint(double belief) {
    return Logistic.roughLog((float) (1 + 1000 * belief)) / 7;
  }

  /** A place and its features. */
  public static final class Candidate {
    final int start;
    final int end;
    public final float[] features = new float[COUNT];

    Candidate(int start, int end) {
      this.start = start;
      this.end = end;
    }

    public double score(float[] weights) {
      double sum = 0;
      for (int f = 0; f < features.length; f++) {
        sum += weights[f] * features[f];
      }
      return sum;
    }
  }
}
