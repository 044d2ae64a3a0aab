package dev.weft.alignment.internals.hmm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weft.alignment.Toy;
import dev.weft.alignment.internals.groundwork.corpus.Corpus;
import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.settings.Setting;
import dev.weft.alignment.internals.groundwork.settings.Settings;
import dev.weft.alignment.internals.groundwork.vectors.Loops;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Compares the sparse lattice with the textbook algorithm on full matrices, under the same beam.
 */
class LatticeTest {
  private final Random random = new Random(3);

  @Test
  void agreesWithThePlainAlgorithmOnRandomInput() {
    Corpus corpus = Toy.corpus("a b c d e ".repeat(6) + "||| " + "v w x y z ".repeat(6));
    Jumps shape =
        Jumps.initial(
            WordClasses.NONE.extendedTo(corpus.source().lexicon()),
            WordClasses.NONE.extendedTo(corpus.target().lexicon()));
    Lattice lattice = new Lattice();
    for (int round = 0; round < 200; round++) {
      Stream.concat(Stream.of(shape.weights), Stream.of(shape.factors))
          .forEach(values -> randomize(values, 1));
      Jumps jumps = new Jumps(shape.given, shape.emitted, shape.weights, shape.factors);
      Sentence given =
          corpus.source().sentence(0).select(random.ints(1 + random.nextInt(90), 0, 5).toArray());
      Sentence emitted =
          corpus.target().sentence(0).select(random.ints(1 + random.nextInt(30), 0, 5).toArray());
      float[] emissions = new float[given.length() * emitted.length() + Loops.LANES];
      randomize(emissions, 1 + round % 8);

      float[] posteriors =
          lattice.run(emissions, given, emitted, jumps, null, Settings.FOR_NEW_MODELS);

      double[] expected = plain(emissions, given, emitted, jumps);
      for (int cell = 0; cell < expected.length; cell++) {
        assertThat((double) posteriors[cell]).isCloseTo(expected[cell], within(1e-4));
      }
    }
  }

  private void randomize(float[] values, double spread) {
    for (int at = 0; at < values.length; at++) {
      values[at] = (float) Math.exp(spread * (2 * random.nextDouble() - 1));
    }
  }

  private static double[] plain(float[] emissions, Sentence given, Sentence emitted, Jumps jumps) {
    int n = given.length();
    int steps = emitted.length();
    double[][] move = transitions(given, jumps);
    double[][][] step = new double[steps][n + 1][n + 1];
    double[][] alpha = new double[steps + 1][n + 1];
    double[] scale = new double[steps];
    alpha[0][0] = 1;
    for (int j = 0; j < steps; j++) {
      float floor =
          Lattice.emissionFloor(
              (float)
                  IntStream.range(j * n, j * n + n)
                      .mapToDouble(cell -> emissions[cell])
                      .max()
                      .orElseThrow(),
              Settings.FOR_NEW_MODELS);
      for (int p = 0; p <= n; p++) {
        alpha[j + 1][p] += alpha[j][p] * Settings.FOR_NEW_MODELS.of(Setting.NULL_PROBABILITY);
        for (int k = 1; k <= n; k++) {
          step[j][p][k] =
              move[p][k]
                  * (emissions[j * n + k - 1] > floor ? emissions[j * n + k - 1] : 0)
                  * factor(jumps, Jumps.EMITTED, jumps.emitted, emitted, j + 1, k - p)
                  * factor(jumps, Jumps.PREVIOUS, jumps.emitted, emitted, j, k - p);
          alpha[j + 1][k] += alpha[j][p] * step[j][p][k];
        }
      }
      scale[j] = Arrays.stream(alpha[j + 1]).sum();
      double least =
          Arrays.stream(alpha[j + 1]).sorted().toArray()[Math.max(0, n + 1 - Lattice.MAX_STATES)];
      for (int p = 0; p <= n; p++) {
        double mass = alpha[j + 1][p];
        alpha[j + 1][p] =
            mass >= least && mass / scale[j] > Lattice.beam(n, Settings.FOR_NEW_MODELS)
                ? mass / scale[j]
                : 0;
      }
    }
    double total =
        IntStream.rangeClosed(0, n).mapToDouble(p -> alpha[steps][p] * move[p][n + 1]).sum();
    double[] beta = IntStream.rangeClosed(0, n).mapToDouble(p -> move[p][n + 1] / total).toArray();
    double[] posteriors = new double[n * steps];
    for (int j = steps - 1; j >= 0; j--) {
      double[] before = new double[n + 1];
      for (int k = 0; k <= n; k++) {
        double onwards = alpha[j + 1][k] > 0 ? beta[k] / scale[j] : 0;
        before[k] += Settings.FOR_NEW_MODELS.of(Setting.NULL_PROBABILITY) * onwards;
        for (int p = 0; p <= n && k > 0; p++) {
          before[p] += step[j][p][k] * onwards;
          posteriors[j * n + k - 1] += alpha[j][p] * step[j][p][k] * onwards;
        }
      }
      beta = before;
    }
    return posteriors;
  }

  private static double[][] transitions(Sentence given, Jumps jumps) {
    int n = given.length();
    double[][] move = new double[n + 1][n + 2];
    for (int p = 0; p <= n; p++) {
      int[] sharing = new int[Jumps.BUCKETS];
      for (int k = 1; k <= n + 1; k++) {
        sharing[Jumps.bucket(k - p)]++;
      }
      for (int k = 1; k <= n + 1; k++) {
        move[p][k] =
            jumps.weights[Jumps.bucket(k - p)]
                / sharing[Jumps.bucket(k - p)]
                * factor(jumps, Jumps.LEFT, jumps.given, given, p, k - p)
                * factor(jumps, Jumps.REACHED, jumps.given, given, k, k - p);
      }
      double sum = Arrays.stream(move[p]).sum();
      move[p] =
          Arrays.stream(move[p])
              .map(
                  weight ->
                      (1 - Settings.FOR_NEW_MODELS.of(Setting.NULL_PROBABILITY)) * weight / sum)
              .toArray();
    }
    return move;
  }

  private static double factor(
      Jumps jumps, int factor, WordClasses classes, Sentence sentence, int position, int width) {
    int wordClass =
        position == 0 || position > sentence.length()
            ? WordClasses.BOUNDARY
            : classes.of(sentence.word(position - 1));
    return jumps.factors[factor][wordClass * Jumps.BUCKETS + Jumps.bucket(width)];
  }
}
