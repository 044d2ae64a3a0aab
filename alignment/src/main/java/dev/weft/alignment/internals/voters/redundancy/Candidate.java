package dev.weft.alignment.internals.voters.redundancy;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.counts.Forgetting;
import dev.weft.alignment.internals.groundwork.counts.LinkTable;
import dev.weft.alignment.internals.groundwork.counts.SparseRows;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A source word that may be redundant.
 *
 * @param word its id
 * @param features the four of {@link Redundancy}, each scaled to 0..1 over all candidates
 * @param constraints ids of the target words whose presence keeps it in a sentence
 */
public record Candidate(int word, List<Float> features, List<Integer> constraints) {
  /** As in the paper, a candidate has more than two translations. */
  private static final int MIN_TRANSLATIONS = 3;

  /** The paper is after frequent words, and a rare word's NULL probability is noise. */
  private static final int MIN_OCCURRENCES = 10;

  private static final float SHARE_OF_BEST = 0.7f;

  /** The candidates of a corpus. */
  public static List<Candidate> of(LinkTable table) {
    List<Candidate> raw = new ArrayList<>();
    SparseRows rows = table.rows();
    for (int word = 0; word < rows.rows(); word++) {
      if (rows.start(word + 1) - rows.start(word) >= MIN_TRANSLATIONS
          && table.total(word) >= MIN_OCCURRENCES) {
        raw.add(measure(table, word));
      }
    }
    List<DoubleSummaryStatistics> ranges =
        IntStream.range(0, Redundancy.FEATURES)
            .mapToObj(
                f ->
                    raw.stream()
                        .mapToDouble(candidate -> candidate.features.get(f))
                        .summaryStatistics())
            .toList();
    return raw.stream().map(candidate -> candidate.scaled(ranges)).toList();
  }

  private static Candidate measure(LinkTable table, int word) {
    SparseRows rows = table.rows();
    int start = rows.start(word);
    double[] counts =
        IntStream.range(start, rows.start(word + 1)).mapToDouble(rows::value).sorted().toArray();
    double linked = Arrays.stream(counts).sum();
    double entropy =
        Arrays.stream(counts).map(count -> -count / linked * StrictMath.log(count / linked)).sum();
    double median = (counts[(counts.length - 1) / 2] + counts[counts.length / 2]) / 2;
    double threshold = Math.max(median, SHARE_OF_BEST * counts[counts.length - 1]);
    List<Integer> constraints =
        IntStream.range(start, start + counts.length)
            .filter(entry -> rows.value(entry) >= threshold)
            .mapToObj(rows::column)
            .toList();
    // The paper divides the third feature by the size of the vocabulary, which scaling undoes.
    List<Float> features =
        List.of(
            (float) entropy,
            table.unlinked(word) / table.total(word),
            (float) counts.length,
            1 - (float) constraints.size() / counts.length);
    return new Candidate(word, features, constraints);
  }

  private Candidate scaled(List<DoubleSummaryStatistics> ranges) {
    List<Float> scaled = new ArrayList<>();
    for (int f = 0; f < Redundancy.FEATURES; f++) {
      double width = ranges.get(f).getMax() - ranges.get(f).getMin();
      scaled.add(width == 0 ? 0 : (float) ((features.get(f) - ranges.get(f).getMin()) / width));
    }
    return new Candidate(word, List.copyOf(scaled), constraints);
  }

  /** For a word that is kept. */
  Candidate after(Forgetting loss) {
    return new Candidate(
        loss.sources().now(word),
        features,
        constraints.stream().filter(loss.targets()::keeps).map(loss.targets()::now).toList());
  }

  /** The weighted sum of the features. */
  public float score(Redundancy settings) {
    float score = 0;
    for (int f = 0; f < Redundancy.FEATURES; f++) {
      score += settings.weights().get(f) * features.get(f);
    }
    return score;
  }

  void write(BinaryOutput out) throws IOException {
    out.writeInt(word);
    out.writeList(features, (feature, to) -> to.writeFloat(feature));
    out.writeList(constraints, (constraint, to) -> to.writeInt(constraint));
  }

  static Candidate read(BinaryInput in) throws IOException {
    return new Candidate(
        in.readInt(), in.readList(BinaryInput::readFloat), in.readList(BinaryInput::readInt));
  }
}
