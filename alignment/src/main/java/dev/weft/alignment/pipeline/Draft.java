package dev.weft.alignment.pipeline;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.classifier.LinkClassifier;
import dev.weft.alignment.corpus.Sentence;
import dev.weft.alignment.counts.LexicalModel;
import dev.weft.alignment.hmm.HmmAligner;
import dev.weft.alignment.hmm.Posteriors;
import dev.weft.alignment.itg.Forest;
import dev.weft.alignment.links.Grid;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.scoring.Agreement;
import dev.weft.alignment.scoring.Evidence;
import dev.weft.alignment.scoring.LinkConfidence;
import dev.weft.alignment.scoring.PairScore;
import dev.weft.alignment.spans.Deference;
import dev.weft.alignment.spans.ForcedDecoder;
import dev.weft.alignment.spans.SpanAlignment;
import dev.weft.alignment.spans.SpanPair;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.voting.Ballot;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One pair on its way through the {@link Stage}s, with one model. It belongs to one thread. */
public final class Draft {
  private static final Stage[] STAGES = Stage.values();

  private final Model model;
  private final Sentence source;
  private final Sentence target;
  private final Annotations annotations;
  private final @Nullable PreparedPair pair;
  private final List<Ballot> ballots = new ArrayList<>();
  private final List<String> abstained = new ArrayList<>(0);
  private @Nullable Evidence evidence;
  private @Nullable Forest forest;
  private @Nullable Grid votes;
  private Links voted = Links.NONE;
  private Links links = Links.NONE;
  private List<SpanPair> spans = List.of();
  private @Nullable Alignment alignment;

  Draft(Model model, PreparedPair pair) {
    this(
        model,
        model.source().encode(pair.source()),
        model.target().encode(pair.target()),
        pair.annotations(),
        pair);
  }

  /** For a pair of the training corpus, which has no tokens and so stops before scoring. */
  Draft(Model model, Sentence source, Sentence target, Annotations annotations) {
    this(model, source, target, annotations, null);
  }

  private Draft(
      Model model,
      Sentence source,
      Sentence target,
      Annotations annotations,
      @Nullable PreparedPair pair) {
    this.model = model;
    this.source = source;
    this.target = target;
    this.annotations = annotations;
    this.pair = pair;
  }

  /** Runs all the stages. */
  public Draft finish() {
    return runThrough(Stage.SCORE);
  }

  /**
   * Finds the links of many pairs, stage by stage, so that each stage's tables stay in the CPU's
   * cache. Scoring waits until {@link #alignment} is called, as most outputs are links alone.
   */
  public static void linkAll(List<Draft> drafts) {
    for (Stage stage : EnumSet.range(Stage.BASELINE, Stage.SPAN_REPAIR)) {
      drafts.forEach(stage::run);
    }
  }

  /** Runs the stages from the first up to and including this one. */
  public Draft runThrough(Stage last) {
    for (Stage stage : STAGES) {
      if (stage.compareTo(last) <= 0) {
        stage.run(this);
      }
    }
    return this;
  }

  void alignBaseline() {
    Posteriors posteriors = model.baseline().align(source, target);
    evidence = new Evidence(source, target, model.baseline(), posteriors, ballots);
    if (model.decision().includes(Voter.BASELINE)) {
      ballots.add(new Ballot(Voter.BASELINE.id(), posteriors.means(), model.baseline()));
    }
  }

  void addImports() {
    for (Annotations.Imported set : annotations.imports()) {
      LexicalModel own = model.importTables().get(set.voter());
      ballots.add(
          Ballot.of(
              set.voter(),
              set.links(),
              source.length(),
              target.length(),
              own != null ? own : model.baseline()));
    }
  }

  void alignVariant(Voter voter) {
    HmmAligner aligner = model.variants().get(voter.id());
    if (aligner == null || !model.decision().includes(voter)) {
      return;
    }
    Posteriors posteriors =
        switch (voter) {
          case REORDERED ->
              Arrangement.verbFinal(source, target, annotations.tree(), model.languages())
                  .align(aligner, source, target);
          case REDUNDANT ->
              Arrangement.without(model.redundantWords(), source, target)
                  .align(aligner, source, target);
          default -> aligner.align(source, target);
        };
    ballots.add(new Ballot(voter.id(), posteriors.means(), aligner));
  }

  void parseItg() {
    if (model.decision().includes(Voter.ITG)) {
      forest = model.decision().itg().parse(evidence());
      cast(Voter.ITG, forest == null ? null : forest.posteriors());
    }
  }

  void parseWithGrammar() {
    if (model.grammar() != null && model.decision().includes(Voter.GRAMMAR)) {
      cast(Voter.GRAMMAR, model.grammar().belief(evidence()));
    }
  }

  private void cast(Voter voter, @Nullable Grid belief) {
    if (belief == null) {
      abstained.add(voter.id());
    } else {
      ballots.add(new Ballot(voter.id(), belief, model.baseline()));
    }
  }

  void vote() {
    Decision decision = model.decision();
    votes = evidence().tally(decision.voting());
    if (decision.classifier() == null) {
      voted = decision.voting().decide(ballots, votes);
    } else {
      LinkClassifier.Verdict verdict = decision.classifier().judge(evidence(), votes);
      voted = verdict.links();
      votes = verdict.probabilities();
    }
    links = voted;
  }

  void repairSpans() {
    if (model.phrases() == null) {
      return;
    }
    Deference deference = votesAreProbabilities() ? Deference.HIGH : Deference.LOW;
    SpanAlignment found =
        ForcedDecoder.decode(model.phrases(), source, target, requireNonNull(votes), deference);
    if (found == null) {
      abstained.add(Stage.SPAN_REPAIR.id());
      return;
    }
    spans = found.spans();
    links = model.decision().repairsLinks() ? found.repair(voted, deference) : voted;
  }

  private boolean votesAreProbabilities() {
    return model.decision().classifier() != null
        || model.decision().voting().givesProbabilities(ballots);
  }

  void score() {
    Agreement agreement = new Agreement(evidence().posteriors());
    Grid beliefs =
        votesAreProbabilities() ? requireNonNull(votes) : evidence().posteriors().means();
    float[] confidences = new float[links.size()];
    for (int k = 0; k < confidences.length; k++) {
      float belief = beliefs.get(links.source(k), links.target(k));
      // A classifier has learnt its probabilities from gold links, so they need no curve.
      confidences[k] =
          rounded(
              model.decision().classifier() != null
                  ? belief
                  : LinkConfidence.of(belief, agreement));
    }
    alignment =
        new Alignment(
            pair(),
            links,
            confidences,
            spans,
            rounded(PairScore.of(evidence(), agreement)),
            List.copyOf(abstained));
  }

  /** Four decimals, so that a threshold picks the same links from a record as from its text. */
  private static float rounded(float probability) {
    return Math.round(probability * 10_000) / 10_000f;
  }

  /** The pair score, without the stages that it does not need. Call it in place of them. */
  public float scoreOnly() {
    alignBaseline();
    return rounded(PairScore.of(evidence(), new Agreement(evidence().posteriors())));
  }

  public Languages languages() {
    return model.languages();
  }

  /** What the voters said. */
  public Evidence evidence() {
    return requireNonNull(evidence, "the baseline stage has not run");
  }

  /** The tokens. */
  public PreparedPair pair() {
    return requireNonNull(pair);
  }

  public Annotations annotations() {
    return annotations;
  }

  /** The ITG aligner's alignments; null if it is off or abstained. */
  public @Nullable Forest forest() {
    return forest;
  }

  /** The links before span repair. */
  public Links voted() {
    return voted;
  }

  /** The links after span repair. */
  public Links repaired() {
    return links;
  }

  /** The result, once the links are found. */
  public Alignment alignment() {
    if (alignment == null) {
      score();
    }
    return requireNonNull(alignment);
  }
}
