package dev.weft.alignment.internals.voting;

import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.counts.LexicalModel;
import dev.weft.alignment.internals.groundwork.grids.Grid;
import dev.weft.alignment.links.Links;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What one voter says about one pair. It belongs to the thread that aligns the pair. */
public final class Ballot {
  private final String voter;
  private final Supplier<Grid> belief;
  private final LexicalModel lexicon;
  private final boolean fixed;
  private final float threshold;
  private final @Nullable Float trust;
  private @Nullable Links links;
  private float share = 1;

  private Ballot(
      String voter,
      Supplier<Grid> belief,
      @Nullable Links links,
      @Nullable Float trust,
      float threshold,
      LexicalModel lexicon) {
    this.threshold = threshold;
    this.trust = trust;
    this.voter = voter;
    this.belief = belief;
    this.links = links;
    this.lexicon = lexicon;
    fixed = links != null;
  }

  /** A voter that gives each link a probability; its links grow from those above the threshold. */
  public Ballot(String voter, Grid belief, float threshold, LexicalModel lexicon) {
    this(voter, () -> belief, null, null, threshold, lexicon);
  }

  /**
   * Another aligner's links. Their grid is made on demand, as a pair may have many imports.
   *
   * @param trust its weight beside that of all Weft's own voters, if the model judges imports
   */
  public static Ballot imported(
      String voter,
      Links links,
      Supplier<Grid> belief,
      @Nullable Float trust,
      LexicalModel lexicon) {
    return new Ballot(voter, belief, links, trust, 0, lexicon);
  }

  /** Gives it only a share of its voter's weight, and returns it. */
  public Ballot inPart(float part) {
    share = part;
    return this;
  }

  float share() {
    return share;
  }

  public @Nullable Float trust() {
    return trust;
  }

  public String voter() {
    return voter;
  }

  /** The voter's probability for each link. */
  public Grid belief() {
    return belief.get();
  }

  boolean hasFixedLinks() {
    return fixed;
  }

  /** The links that the voter would give alone. */
  public Links links() {
    if (links == null) {
      links = belief().grow(threshold);
    }
    return links;
  }

  /**
   * The confidence of Xiang, Deng and Zhou (2010) in each of these links: the geometric mean of its
   * lexical probabilities, each normalised over the sentence.
   */
  Grid lexicalConfidence(Sentence source, Sentence target) {
    float[] sourceSums = new float[source.length()];
    float[] targetSums = new float[target.length()];
    for (int i = 0; i < source.length(); i++) {
      for (int j = 0; j < target.length(); j++) {
        sourceSums[i] += lexicon.targetGivenSource(source.word(i), target.word(j));
        targetSums[j] += lexicon.sourceGivenTarget(source.word(i), target.word(j));
      }
    }
    Grid confidence = new Grid(source.length(), target.length());
    Links own = links();
    for (int k = 0; k < own.size(); k++) {
      int i = own.source(k);
      int j = own.target(k);
      float forward = lexicon.targetGivenSource(source.word(i), target.word(j)) / sourceSums[i];
      float backward = lexicon.sourceGivenTarget(source.word(i), target.word(j)) / targetSums[j];
      confidence.add(i, j, (float) Math.sqrt(forward * backward));
    }
    return confidence;
  }
}
