package dev.weft.alignment.internals.voting.classifier;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.grids.Grid;
import dev.weft.alignment.internals.groundwork.vocabulary.Vocabulary;
import dev.weft.alignment.internals.voting.Evidence;
import dev.weft.alignment.internals.voting.Voting;
import dev.weft.alignment.links.GoldLinks;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.parallel.Workers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Judges each candidate link by what gold links taught it: the mean of a few small networks. */
public final class LinkClassifier {
  private final InputCoding coding;
  private final List<Network> networks;
  private final float threshold;

  private LinkClassifier(InputCoding coding, List<Network> networks, float threshold) {
    this.coding = coding;
    this.networks = networks;
    this.threshold = threshold;
  }

  /** Trains one network for each fold, on the pairs outside it. Pair n is in fold n mod folds. */
  public static LinkClassifier train(
      List<Evidence> pairs, List<GoldLinks> gold, Voting voting, int folds, Workers workers) {
    InputCoding coding = InputCoding.of(pairs, voting);
    List<List<Network.Labelled>> byPair =
        workers.map(pairs.size(), n -> label(coding, pairs.get(n), gold.get(n), voting));
    List<Network> networks =
        workers.map(
            folds,
            fold ->
                Network.train(
                    IntStream.range(0, pairs.size())
                        .filter(n -> n % folds != fold)
                        .boxed()
                        .flatMap(n -> byPair.get(n).stream())
                        .toList(),
                    coding.features(),
                    coding.words(),
                    fold));
    return new LinkClassifier(coding, networks, 0.5f);
  }

  private static List<Network.Labelled> label(
      InputCoding coding, Evidence pair, GoldLinks gold, Voting voting) {
    LinkFeatures features = new LinkFeatures(pair, pair.tally(voting), coding.voters);
    Links cells = features.candidates();
    List<Network.Labelled> labelled = new ArrayList<>();
    for (int k = 0; k < cells.size(); k++) {
      int i = cells.source(k);
      int j = cells.target(k);
      labelled.add(
          new Network.Labelled(
              coding.input(features, pair, i, j),
              gold.sure().contains(i, j),
              gold.possible().contains(i, j)));
    }
    return labelled;
  }

  /** The one network that never saw the gold links of this training pair. */
  public LinkClassifier without(int pair) {
    return new LinkClassifier(coding, List.of(networks.get(pair % networks.size())), threshold);
  }

  /**
   * Sets the threshold. A link lowers the error if its expected worth, 1 when sure and a half when
   * only possible, is above half of one minus that error.
   */
  public LinkClassifier expecting(double aer) {
    return new LinkClassifier(coding, networks, (float) (1 - aer) / 2);
  }

  public Verdict judge(Evidence pair, Grid votes) {
    LinkFeatures features = new LinkFeatures(pair, votes, coding.voters);
    Links cells = features.candidates();
    Grid worth = new Grid(votes.sourceLength(), votes.targetLength());
    Grid right = new Grid(votes.sourceLength(), votes.targetLength());
    for (int k = 0; k < cells.size(); k++) {
      Network.Input input = coding.input(features, pair, cells.source(k), cells.target(k));
      float[] sums = new float[2];
      networks.forEach(network -> network.predict(input, sums));
      worth.add(cells.source(k), cells.target(k), (sums[0] + sums[1]) / (2 * networks.size()));
      right.add(cells.source(k), cells.target(k), sums[1] / networks.size());
    }
    return new Verdict(worth.above(threshold), right);
  }

  public void write(BinaryOutput out) throws IOException {
    coding.write(out);
    out.writeList(networks, Network::write);
    out.writeFloat(threshold);
  }

  /** With a reader for the frequent words of each side. */
  public static LinkClassifier read(
      BinaryInput in, BinaryInput.Reader<Vocabulary> source, BinaryInput.Reader<Vocabulary> target)
      throws IOException {
    return new LinkClassifier(
        InputCoding.read(in, source, target), in.readList(Network::read), in.readFloat());
  }

  /** The links that pass, and for every cell the probability that it is right. */
  public record Verdict(Links links, Grid probabilities) {}
}
