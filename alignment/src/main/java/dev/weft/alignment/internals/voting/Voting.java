package dev.weft.alignment.internals.voting;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.grids.Grid;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.links.Symmetrization;
import dev.weft.alignment.options.Combination;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The settings of the vote.
 *
 * <p>After Xiang, Deng and Zhou (2010), with each ballot's {@code confidence} by the combination:
 *
 * <pre>
 * votes(i, j) = Σ_ballot weight(ballot) · confidence(ballot, i, j) / Σ_ballot weight(ballot)
 *
 * POSTERIOR: belief(i, j)    C0, C1: 1 for its links    C2: √(p(f|e) / Σ_f' p(f'|e) · p(e|f) / Σ_e' p(e'|f))
 * </pre>
 *
 * @param combination how links are combined
 * @param weights by voter; one that is not named here is an import that tuning never saw
 * @param threshold the vote that a link must exceed under {@link Combination#POSTERIOR}
 */
public record Voting(Combination combination, Map<String, Float> weights, float threshold) {
  /** For an import that a model neither judges nor has tuned. It is a fact of format 1. */
  public static final float IMPORT_WEIGHT = 0.3f;

  /** Copies the weights, sorted by voter. */
  public Voting {
    weights = Collections.unmodifiableMap(new TreeMap<>(weights));
  }

  public float weight(String voter) {
    return isWeighted() ? weights.getOrDefault(voter, IMPORT_WEIGHT) : 1;
  }

  /**
   * An import that tuning has not weighed gets what it has earned, beside the own voters' total.
   */
  private float weight(Ballot ballot, float ownTotal) {
    Float trust = ballot.trust();
    return trust == null || !isWeighted() || weights.containsKey(ballot.voter())
        ? ballot.share() * weight(ballot.voter())
        : trust * (ownTotal > 0 ? ownTotal : 1);
  }

  /** With a weight for one more voter, unless it has one. */
  public Voting admitting(String voter, float weight) {
    Map<String, Float> more = new TreeMap<>(weights);
    more.putIfAbsent(voter, weight);
    return new Voting(combination, more, threshold);
  }

  /** The settings one step away: one voter's weight halved or doubled, or the threshold moved. */
  public List<Voting> neighbours(List<String> voters) {
    List<Voting> near = new ArrayList<>();
    for (String voter : isWeighted() && voters.size() > 1 ? voters : List.<String>of()) {
      for (float factor : new float[] {0.25f, 0.5f, 2, 4}) {
        Map<String, Float> changed = new TreeMap<>(weights);
        changed.put(voter, factor * weight(voter));
        near.add(new Voting(combination, changed, threshold));
      }
    }
    for (int step = 1; combination == Combination.POSTERIOR && step < 14; step++) {
      near.add(new Voting(combination, weights, step / 20f));
    }
    return near;
  }

  /** Each link's vote in 0..1: the weighted mean of the ballots' confidence in it. */
  public Grid tally(List<Ballot> ballots, Sentence source, Sentence target) {

    if (ballots.size() == 1) {
      return confidence(ballots.get(0), source, target);
    }
    float own = 0;
    for (Ballot ballot : ballots) {
      own += ballot.hasFixedLinks() ? 0 : ballot.share() * weight(ballot.voter());
    }
    float total = 0;
    for (Ballot ballot : ballots) {
      total += weight(ballot, own);
    }
    Grid votes = new Grid(source.length(), target.length());
    for (Ballot ballot : ballots) {
      votes.add(confidence(ballot, source, target), weight(ballot, own) / total);
    }
    return votes;
  }

  /** What a ballot adds to each link's vote, before its weight. */
  private Grid confidence(Ballot ballot, Sentence source, Sentence target) {
    return switch (combination) {
      case POSTERIOR -> ballot.belief();
      case C2 -> ballot.lexicalConfidence(source, target);
      case C0, C1, GDF -> Grid.of(ballot.links(), source.length(), target.length());
    };
  }

  private boolean isWeighted() {
    return combination != Combination.C0 && combination != Combination.GDF;
  }

  /** Whether the tally of these ballots is a probability, and not just a count of yes and no. */
  public boolean givesProbabilities(List<Ballot> ballots) {
    boolean graded = false;
    for (Ballot ballot : ballots) {
      graded |= !ballot.hasFixedLinks();
    }
    return graded && combination == Combination.POSTERIOR;
  }

  /** The links that win. A single ballot of fixed links has nothing to vote on and stands. */
  public Links decide(List<Ballot> ballots, Grid votes) {
    if (ballots.isEmpty()) {
      return Links.NONE;
    }
    if (ballots.size() == 1 && ballots.get(0).hasFixedLinks()) {
      return ballots.get(0).links();
    }
    if (combination == Combination.GDF) {
      return Symmetrization.GROW_DIAG_FINAL.apply(ballots.stream().map(Ballot::links).toList());
    }
    return votes.grow(combination == Combination.POSTERIOR ? threshold : 0);
  }

  public void write(BinaryOutput out) throws IOException {
    out.writeString(combination.name());
    out.writeMap(weights, (weight, to) -> to.writeFloat(weight));
    out.writeFloat(threshold);
  }

  public static Voting read(BinaryInput in) throws IOException {
    return new Voting(
        Combination.valueOf(in.readString()), in.readMap(BinaryInput::readFloat), in.readFloat());
  }
}
