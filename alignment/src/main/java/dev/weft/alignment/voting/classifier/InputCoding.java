package dev.weft.alignment.voting.classifier;

import dev.weft.alignment.groundwork.binary.BinaryInput;
import dev.weft.alignment.groundwork.binary.BinaryOutput;
import dev.weft.alignment.groundwork.corpus.Sentence;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.scoring.Evidence;
import dev.weft.alignment.voting.Voting;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Turns a link's features into a network's input: standardised, with rows for frequent words. */
final class InputCoding {
  private static final int MIN_OCCURRENCES = 5;

  final List<String> voters;
  private final float[] means;
  private final float[] scales;
  private final int[] sourceWords;
  private final int[] targetWords;

  private InputCoding(
      List<String> voters, float[] means, float[] scales, int[] sourceWords, int[] targetWords) {
    this.voters = voters;
    this.means = means;
    this.scales = scales;
    this.sourceWords = sourceWords;
    this.targetWords = targetWords;
  }

  /** The coding for these pairs. It looks at no gold link. */
  static InputCoding of(List<Evidence> pairs, Voting voting) {
    List<String> voters = Evidence.voters(pairs);
    double[] sums = new double[LinkFeatures.count(voters)];
    double[] squares = new double[sums.length];
    int count = 0;
    for (Evidence pair : pairs) {
      LinkFeatures features = new LinkFeatures(pair, pair.tally(voting), voters);
      Links cells = features.candidates();
      for (int k = 0; k < cells.size(); k++, count++) {
        float[] values = features.of(cells.source(k), cells.target(k));
        for (int f = 0; f < sums.length; f++) {
          sums[f] += values[f];
          squares[f] += values[f] * values[f];
        }
      }
    }
    float[] means = new float[sums.length];
    float[] scales = new float[sums.length];
    for (int f = 0; f < sums.length && count > 0; f++) {
      means[f] = (float) (sums[f] / count);
      scales[f] = (float) (1 / Math.sqrt(0.01 + squares[f] / count - means[f] * means[f]));
    }
    return new InputCoding(
        voters,
        means,
        scales,
        frequent(pairs, Evidence::source),
        frequent(pairs, Evidence::target));
  }

  private static int[] frequent(List<Evidence> pairs, Function<Evidence, Sentence> side) {
    Int2IntOpenHashMap counts = new Int2IntOpenHashMap();
    pairs.stream()
        .map(side)
        .flatMapToInt(sentence -> IntStream.range(0, sentence.length()).map(sentence::id))
        .forEach(id -> counts.addTo(id, 1));
    return counts
        .keySet()
        .intStream()
        .filter(id -> id >= 0 && counts.get(id) >= MIN_OCCURRENCES)
        .sorted()
        .toArray();
  }

  int features() {
    return means.length;
  }

  /** The number of word rows; each side has one more for all its other words. */
  int words() {
    return sourceWords.length + targetWords.length + 2;
  }

  Network.Input input(LinkFeatures features, Evidence pair, int i, int j) {
    float[] values = features.of(i, j);
    for (int f = 0; f < values.length; f++) {
      values[f] = (values[f] - means[f]) * scales[f];
    }
    return new Network.Input(
        values,
        row(sourceWords, pair.source().id(i)),
        sourceWords.length + 1 + row(targetWords, pair.target().id(j)));
  }

  private static int row(int[] words, int id) {
    return Math.max(-1, Arrays.binarySearch(words, id)) + 1;
  }

  void write(BinaryOutput out) throws IOException {
    out.writeStrings(voters);
    out.writeFloats(means);
    out.writeFloats(scales);
    out.writeInts(sourceWords);
    out.writeInts(targetWords);
  }

  static InputCoding read(BinaryInput in) throws IOException {
    return new InputCoding(
        in.readStrings(), in.readFloats(), in.readFloats(), in.readInts(), in.readInts());
  }
}
