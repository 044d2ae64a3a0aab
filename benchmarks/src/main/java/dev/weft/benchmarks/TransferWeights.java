package dev.weft.benchmarks;

import dev.weft.alignment.internals.labels.Cues;
import dev.weft.alignment.internals.labels.Transfer;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.transfer.Label;
import dev.weft.alignment.transfer.Labels;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Fits the weights of the cues that place labels, by conditional likelihood on the dev splits. */
@Command(
    name = "transfer-weights",
    description = "Prints the weights of the labels' cues, by their names as settings.")
final class TransferWeights implements Callable<Integer> {
  private static final int STEPS = 400;
  private static final double RATE = 0.5;
  private static final double PRIOR = 0.5;

  /** Every set counts as so many labels. */
  private static final double LABELS_OF_A_SET = 600;

  @Parameters(
      paramLabel = "SET",
      arity = "1..*",
      description = "Folders with dev.tsv and test.tsv.")
  private List<Path> folders = List.of();

  @Override
  public Integer call() throws IOException {
    List<List<Question>> sets = new ArrayList<>();
    for (Path folder : folders) {
      sets.add(questions(new MarkupSet(folder)));
    }
    float[] weights = new float[Cues.names().size()];
    double[] squares = new double[weights.length];
    double[] momentum = new double[weights.length];
    for (int step = 0; step < STEPS; step++) {
      List<double[]> gradients = sets.parallelStream().map(set -> gradient(set, weights)).toList();
      for (int f = 0; f < weights.length; f++) {
        double slope = -PRIOR * weights[f];
        for (double[] gradient : gradients) {
          slope += gradient[f];
        }
        squares[f] = 0.98 * squares[f] + slope * slope;
        momentum[f] = 0.8 * momentum[f] + 0.2 * slope;
        weights[f] +=
            (float) (RATE * (STEPS - step) / STEPS * momentum[f] / Math.sqrt(squares[f] + 1e-9));
      }
    }
    System.out.println("# Printed by benchmarks/run transfer-weights.");
    for (int f = 0; f < weights.length; f++) {
      System.out.println(String.format(Locale.ROOT, "%s %.2f", Cues.names().get(f), weights[f]));
    }
    return 0;
  }

  private static List<Question> questions(MarkupSet set) throws IOException {
    Model model = set.train(null);
    List<Question> questions = new ArrayList<>();
    for (MarkupSet.Example example : set.read("dev")) {
      Labels labels = example.row().cargo().labels();
      List<Map<Label, Cues.Candidate>> places =
          Transfer.candidates(example.aligned(model).draft(), labels);
      for (int k = 0; k < places.size(); k++) {
        String name = labels.all().get(k).name();
        Map<Label, Cues.Candidate> all = places.get(k);
        // Of the places that differ only in punctuation, the translator's own is the one to learn.
        List<Label> right =
            all.keySet().stream().filter(place -> example.isRight(name, place)).toList();
        List<Label> exact =
            right.stream()
                .filter(
                    place ->
                        example.reference().contains(Label.of(name, place.start(), place.end())))
                .toList();
        if (!right.isEmpty()) {
          questions.add(
              new Question(
                  List.copyOf(all.values()),
                  (exact.isEmpty() ? right : exact).stream().map(all::get).toList()));
        }
      }
    }
    return questions;
  }

  private static double[] gradient(List<Question> set, float[] weights) {
    double[] gradient = new double[weights.length];
    double share = LABELS_OF_A_SET / set.size();
    for (Question question : set) {
      addMean(question.right(), weights, share, gradient);
      addMean(question.all(), weights, -share, gradient);
    }
    return gradient;
  }

  private static void addMean(
      List<Cues.Candidate> candidates, float[] weights, double times, double[] sum) {
    double[] scores = candidates.stream().mapToDouble(one -> one.score(weights)).toArray();
    double best = Arrays.stream(scores).max().orElseThrow();
    Arrays.setAll(scores, k -> Math.exp(scores[k] - best));
    double total = Arrays.stream(scores).sum();
    for (int k = 0; k < scores.length; k++) {
      double share = times * scores[k] / total;
      float[] features = candidates.get(k).features;
      for (int f = 0; scores[k] > 1e-6 && f < sum.length; f++) {
        sum[f] += share * features[f];
      }
    }
  }

  private record Question(List<Cues.Candidate> all, List<Cues.Candidate> right) {}
}
