package dev.weft.alignment.internals.voting.classifier;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.corpus.Word;
import dev.weft.alignment.internals.groundwork.vocabulary.Vocabulary;
import dev.weft.alignment.internals.voting.Evidence;
import dev.weft.alignment.internals.voting.Voting;
import dev.weft.alignment.links.Links;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Turns a link's features into a network's input: standardised, with rows for frequent words. */
final class InputCoding {
  private static final int MIN_OCCURRENCES = 5;

  final List<String> voters;
  private final float[] means;
  private final float[] scales;
  private final Vocabulary sourceWords;
  private final Vocabulary targetWords;

  private InputCoding(
      List<String> voters,
      float[] means,
      float[] scales,
      Vocabulary sourceWords,
      Vocabulary targetWords) {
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

  /** By their forms, as ids do not outlast pruning or a new training. */
  private static Vocabulary frequent(List<Evidence> pairs, Function<Evidence, Sentence> side) {
    Map<String, Integer> counts = new TreeMap<>();
    pairs.stream()
        .map(side)
        .flatMap(sentence -> IntStream.range(0, sentence.length()).mapToObj(sentence::word))
        .forEach(word -> counts.merge(word.form(), 1, Integer::sum));
    Vocabulary frequent = new Vocabulary();
    counts.keySet().stream()
        .filter(form -> counts.getOrDefault(form, 0) >= MIN_OCCURRENCES)
        .forEach(frequent::add);
    return frequent;
  }

  int features() {
    return means.length;
  }

  /** The number of word rows; each side has one more for all its other words. */
  int words() {
    return sourceWords.size() + targetWords.size() + 2;
  }

  Network.Input input(LinkFeatures features, Evidence pair, int i, int j) {
    float[] values = features.of(i, j);
    for (int f = 0; f < values.length; f++) {
      values[f] = (values[f] - means[f]) * scales[f];
    }
    return new Network.Input(
        values,
        row(sourceWords, pair.source().word(i)),
        sourceWords.size() + 1 + row(targetWords, pair.target().word(j)));
  }

  private static int row(Vocabulary words, Word word) {
    return words.id(word.form()) + 1;
  }

  void write(BinaryOutput out) throws IOException {
    out.writeStrings(voters);
    out.writeFloats(means);
    out.writeFloats(scales);
    sourceWords.write(out);
    targetWords.write(out);
  }

  static InputCoding read(
      BinaryInput in, BinaryInput.Reader<Vocabulary> source, BinaryInput.Reader<Vocabulary> target)
      throws IOException {
    return new InputCoding(
        in.readStrings(), in.readFloats(), in.readFloats(), source.read(in), target.read(in));
  }
}
