package dev.weft.alignment.internals.sentences;

import dev.weft.alignment.encoders.Encoder;
import dev.weft.alignment.internals.groundwork.corpus.Side;
import dev.weft.alignment.internals.groundwork.counts.Logistic;
import dev.weft.alignment.internals.groundwork.vectors.Loops;
import dev.weft.alignment.internals.groundwork.vectors.Vectors;
import dev.weft.alignment.parallel.Workers;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A pretrained encoder as a {@link Witness}. Each sentence is encoded once.
 *
 * <pre>
 * odds(f, e)   = exp((min(cosine, SURE) - SURE) / STEP)
 * usual(f)     = FLOOR + the mean of odds(f, e) over words e from all of the other document
 * weight(f, e) = found / (1 - found) · odds(f, e) / usual(f)
 * </pre>
 *
 * <p>{@code found} is the share of words that a translation explains. It is learnt, and so is near
 * 0 in a language that the encoder does not know.
 */
final class Meanings {
  private static final float STEP = 0.06f;
  private static final float SURE = 0.7f;
  private static final float FLOOR = 0.0003f;
  private static final float FIRST_FOUND = 0.6f;

  /** The words of the other document that show what is usual. */
  private static final int SAMPLE = 256;

  /** In the centre of a sentence, its language weighs as much as so many pieces. */
  private static final float LANGUAGE_PIECES = 10;

  private static final float CONTEXT = 0.25f;
  private static final float USUAL_WORDS = 25;
  private static final int CENTRE_SENTENCES = 100;
  private static final float PRIOR_WORDS = 5;
  private static final int TESTED_SENTENCES = 200;
  private static final int RIVALS = 4;
  private static final float FAINT = 0.3f;
  private static final float LEVELS = 400;

  private final List<Half> halves;
  private final int width;

  /**
   * By side and sentence: the vectors of its words, of length {@link #LEVELS}, one after another.
   */
  private final byte[][][] vectors = new byte[2][][];

  /** By side and token: 1 / usual(f), or 0 for a word that the encoder could not read. */
  private final float[][] surprises = new float[2][];

  private float found = FIRST_FOUND;

  Meanings(Encoder encoder, List<Half> halves, Workers workers) {
    this.halves = halves;
    width = Loops.padded(encoder.width());
    workers
        .progress()
        .begin("encoding", halves.get(0).sentences.size() + halves.get(1).sentences.size());
    for (int side = 0; side < 2; side++) {
      vectors[side] = encode(encoder, halves.get(side), workers);
      surprises[side] = new float[halves.get(side).words.tokens()];
    }
    Vectors.expect((long) width * halves.get(0).words.tokens());
    workers.map(2 * halves.get(0).documents(), task -> findSurprises(task % 2, task / 2));
  }

  private byte[][] encode(Encoder encoder, Half half, Workers workers) {
    int size = half.sentences.size();
    int stride = size / CENTRE_SENTENCES + 1;
    List<float[][][]> sample =
        workers.map(
            (size + stride - 1) / stride,
            n -> encoder.encode(Half.tokens(half.sentences.get(n * stride))));
    List<float[]> pieces = sample.stream().flatMap(Arrays::stream).flatMap(Arrays::stream).toList();
    float[] centre = new float[encoder.width()];
    pieces.forEach(piece -> add(centre, piece, 1f / (pieces.size() + 10)));
    return workers
        .map(
            size,
            n -> {
              workers.progress().advance(1);
              return quantised(
                  n % stride == 0
                      ? sample.get(n / stride)
                      : encoder.encode(Half.tokens(half.sentences.get(n))),
                  centre);
            })
        .toArray(byte[][]::new);
  }

  /** A word is the sum of its pieces, each centred on its sentence and its language. */
  private byte[] quantised(float[][][] words, float[] language) {
    List<float[]> pieces = Arrays.stream(words).flatMap(Arrays::stream).toList();
    float[] centre = new float[language.length];
    add(centre, language, LANGUAGE_PIECES / (pieces.size() + LANGUAGE_PIECES));
    pieces.forEach(piece -> add(centre, piece, 1 / (pieces.size() + LANGUAGE_PIECES)));
    byte[] bytes = new byte[words.length * width];
    for (int word = 0; word < words.length; word++) {
      float[] sum = new float[centre.length];
      for (float[] piece : words[word]) {
        add(sum, piece, 1);
        add(sum, centre, -1);
      }
      float squares = 1e-12f;
      for (float value : sum) {
        squares += value * value;
      }
      float scale = LEVELS / (float) Math.sqrt(squares);
      for (int k = 0; k < sum.length; k++) {
        bytes[word * width + k] = (byte) Math.max(-127, Math.min(127, Math.round(sum[k] * scale)));
      }
    }
    return bytes;
  }

  private static void add(float[] sum, float[] vector, float factor) {
    for (int k = 0; k < vector.length; k++) {
      sum[k] += factor * vector[k];
    }
  }

  private boolean findSurprises(int side, int document) {
    Side other = halves.get(1 - side).words;
    int[] others = halves.get(1 - side).of(document);
    int tokens = IntStream.of(others).map(other::length).sum();
    int size = Math.min(tokens, SAMPLE);
    byte[] sample = new byte[size * width];
    for (int k = 0, n = 0; k < size; k++) {
      int token = other.start(others[0]) + (int) ((long) k * tokens / size);
      while (other.start(others[n] + 1) <= token) {
        n++;
      }
      System.arraycopy(
          vectors[1 - side][others[n]],
          (token - other.start(others[n])) * width,
          sample,
          k * width,
          width);
    }
    float[] columns = asColumns(sample);
    float[] odds = new float[Loops.padded(size)];
    for (int sentence : halves.get(side).of(document)) {
      float[] rows = asRows(vectors[side][sentence]);
      for (int word = 0; word * width < rows.length; word++) {
        odds(rows, word, columns, size, odds);
        float sum = 0;
        for (int k = 0; k < size; k++) {
          sum += odds[k];
        }
        boolean isRead =
            IntStream.range(word * width, (word + 1) * width).anyMatch(k -> rows[k] != 0);
        surprises[side][halves.get(side).words.start(sentence) + word] =
            isRead ? 1 / (FLOOR + sum / Math.max(1, size)) : 0;
      }
    }
    return true;
  }

  private float[] asRows(byte[] words) {
    float[] rows = new float[words.length];
    for (int k = 0; k < rows.length; k++) {
      rows[k] = words[k] * (1 / (LEVELS * LEVELS));
    }
    return rows;
  }

  /** In blocks of {@link Loops#LANES} words, as {@link Loops#addProduct} takes them. */
  private float[] asColumns(byte[] words) {
    float[] columns = new float[Loops.padded(words.length / width) * width];
    for (int word = 0; word * width < words.length; word++) {
      int at = (word & -Loops.LANES) * width + word % Loops.LANES;
      for (int k = 0; k < width; k++) {
        columns[at + k * Loops.LANES] = words[word * width + k];
      }
    }
    return columns;
  }

  private void odds(float[] rows, int word, float[] columns, int count, float[] odds) {
    Arrays.fill(odds, 0, Loops.padded(count), 0);
    for (int at = 0; at < count; at += Loops.LANES) {
      Vectors.loops().addProduct(odds, at, rows, word * width, width, columns, at * width);
    }
    for (int k = 0; k < count; k++) {
      odds[k] = Logistic.roughExp((Math.min(odds[k], SURE) - SURE) / STEP);
    }
  }

  /**
   * Fits {@code found} by EM, to the rival partners of some sentences. So it can show that it knows
   * the languages even where the other evidence has chosen wrongly.
   */
  void learnFrom(List<Bead> candidates) {
    List<List<Bead>> bySource =
        List.copyOf(
            candidates.stream()
                .filter(bead -> bead.sources() == 1 && bead.targets() == 1)
                .sorted(Comparator.comparingDouble(bead -> -bead.probability()))
                .collect(Collectors.groupingBy(Bead::source, TreeMap::new, Collectors.toList()))
                .values());
    Witness witness = witness();
    List<List<Rival>> tests = new ArrayList<>();
    for (int n = 0; n < bySource.size(); n += bySource.size() / TESTED_SENTENCES + 1) {
      tests.add(
          bySource.get(n).stream().limit(RIVALS).map(bead -> new Rival(bead, witness)).toList());
    }
    found = FIRST_FOUND;
    for (int step = 0; step < 20; step++) {
      double explained = PRIOR_WORDS * FIRST_FOUND;
      double words = PRIOR_WORDS;
      for (List<Rival> rivals : tests) {
        double mass = rivals.stream().mapToDouble(one -> one.probability).sum();
        double[] weights = rivals.stream().mapToDouble(Rival::weight).toArray();
        double sum = Arrays.stream(weights).sum();
        for (int k = 0; k < weights.length; k++) {
          explained += mass * weights[k] / sum * rivals.get(k).explained();
          words += mass * weights[k] / sum * rivals.get(k).ratios.size();
        }
      }
      found = (float) Math.max(0.02, Math.min(0.9, explained / words));
    }
  }

  /** Two sentences, and for each of their words how much likelier a translation makes it. */
  private final class Rival {
    final float probability;
    final FloatArrayList ratios = new FloatArrayList();

    Rival(Bead bead, Witness witness) {
      probability = bead.probability();
      Witness.Echoes[] both = witness.between(bead.source(), bead.target());
      for (int side = 0; side < 2; side++) {
        float[] sums = new float[halves.get(side).words.length(bead.first(side))];
        int others = halves.get(1 - side).words.length(bead.first(1 - side));
        for (int k = 0; k < both[side].weights().length; k++) {
          sums[both[side].own()[k]] += both[side].weights()[k] * (1 - found) / found / others;
        }
        ratios.addElements(ratios.size(), sums);
      }
    }

    double weight() {
      double log =
          ratios
              .doubleStream()
              .map(ratio -> Logistic.roughLog((float) (1 - found + found * ratio)))
              .sum();
      return probability * Logistic.roughExp((float) Math.max(-60, Math.min(60, log / 4)));
    }

    double explained() {
      return ratios.doubleStream().map(ratio -> found * ratio / (1 - found + found * ratio)).sum();
    }
  }

  Witness witness() {
    return new Reader();
  }

  private final class Reader implements Witness {
    private final Recent<float[]> sources = new Recent<>(n -> asRows(vectors[Bead.SOURCE][n]));
    private final Recent<float[]> targets = new Recent<>(n -> asColumns(vectors[Bead.TARGET][n]));
    private final EchoList forward = new EchoList();
    private final EchoList backward = new EchoList();
    private final float[] odds = new float[Loops.padded(Half.MAX_WORDS)];

    @Override
    public boolean heedsOrder() {
      return false;
    }

    /** Vectors take in their neighbours, so a longer side has more good matches than by chance. */
    @Override
    public float share(int words) {
      return Logistic.roughExp(CONTEXT * Logistic.roughLog(words / USUAL_WORDS)) / words;
    }

    @Override
    public float logMissed(int side, int sentence) {
      Side text = halves.get(side).words;
      int read = 0;
      for (int token = text.start(sentence); token < text.start(sentence + 1); token++) {
        read += surprises[side][token] > 0 ? 1 : 0;
      }
      return read * Logistic.roughLog(1 - found);
    }

    @Override
    public Echoes[] between(int source, int target) {
      Side one = halves.get(Bead.SOURCE).words;
      Side other = halves.get(Bead.TARGET).words;
      float[] rows = sources.get(source);
      float[] columns = targets.get(target);
      int height = one.length(source);
      int count = other.length(target);
      float scale = found / (1 - found);
      for (int i = 0; i < height; i++) {
        odds(rows, i, columns, count, odds);
        for (int j = 0; j < count; j++) {
          float weight = scale * odds[j] * surprises[Bead.SOURCE][one.start(source) + i];
          if (weight > FAINT) {
            forward.add(i, j, weight);
          }
          weight = scale * odds[j] * surprises[Bead.TARGET][other.start(target) + j];
          if (weight > FAINT) {
            backward.add(j, i, weight);
          }
        }
      }
      return new Echoes[] {forward.take(), backward.take()};
    }

    @Override
    public void forgetBefore(int side, int sentence) {
      (side == Bead.SOURCE ? sources : targets).forgetBefore(sentence);
    }
  }
}
