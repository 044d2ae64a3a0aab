package dev.weft.alignment.internals.stages;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.corpus.UnknownWords;
import dev.weft.alignment.internals.groundwork.grids.Grid;
import dev.weft.alignment.internals.groundwork.settings.Setting;
import dev.weft.alignment.internals.model.ModelParts;
import dev.weft.alignment.internals.model.SelectionRules;
import dev.weft.alignment.internals.phrases.ForcedDecoder;
import dev.weft.alignment.internals.phrases.PhraseTable;
import dev.weft.alignment.internals.phrases.SpanAlignment;
import dev.weft.alignment.internals.phrases.SpanWeights;
import dev.weft.alignment.internals.scoring.Agreement;
import dev.weft.alignment.internals.scoring.LinkConfidence;
import dev.weft.alignment.internals.scoring.Unmatched;
import dev.weft.alignment.internals.voters.polling.Poll;
import dev.weft.alignment.internals.voting.Evidence;
import dev.weft.alignment.internals.voting.classifier.LinkClassifier;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.pairs.Annotations;
import dev.weft.alignment.pairs.PreparedPair;
import dev.weft.alignment.spans.SpanPair;
import dev.weft.alignment.text.TokenRange;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One pair on its way through the {@link Stage}s, with one model. It belongs to one thread. */
public final class Draft {

  /** A word is common from so many occurrences, and such a share of all. */
  private static final int COMMON = 20;

  private static final int COMMON_ONE_IN = 500;

  private final ModelParts model;
  private final Poll poll;

  private @Nullable Grid votes;
  private Links voted = Links.NONE;
  private Links links = Links.NONE;
  private @Nullable List<SpanPair> spans;
  private @Nullable Scores scores;
  private boolean isCorrected;

  public Draft(ModelParts model, PreparedPair pair) {
    this(
        model,
        model.words().source().encode(pair.source()),
        model.words().target().encode(pair.target()),
        pair.annotations(),
        () -> pair);
  }

  /** For a pair of the training corpus, whose text is not kept. Its normalised words stand in. */
  public Draft(ModelParts model, Sentence source, Sentence target, Annotations annotations) {
    this(
        model,
        source,
        target,
        annotations,
        () -> new PreparedPair(source.asTokens(), target.asTokens(), annotations));
  }

  private Draft(
      ModelParts model,
      Sentence source,
      Sentence target,
      Annotations annotations,
      Supplier<PreparedPair> text) {
    this.model = model;
    poll =
        new Poll(model.header().languages(), source, target, annotations, text, model.firstPass());
  }

  /** Runs the stages from the first up to and including this one. */
  public Draft runThrough(String last) {
    for (Stage stage : Stage.all()) {
      stage.run(this);
      if (stage.id().equals(last)) {
        break;
      }
    }
    return this;
  }

  void vote() {
    SelectionRules rules = model.rules();
    votes = evidence().tally(rules.voting());
    if (rules.classifier() == null) {
      voted = rules.voting().decide(evidence().ballots(), votes);
    } else {
      LinkClassifier.Verdict verdict = rules.classifier().judge(evidence(), votes);
      voted = verdict.links();
      votes = verdict.probabilities();
    }
    if (!model.corrections().isEmpty()) {
      correct(votes);
    }
    links = voted;
  }

  private void correct(Grid found) {
    Optional<Links> settled = model.corrections().of(poll.source(), poll.target());
    isCorrected = settled.isPresent();
    if (settled.isPresent()) {
      voted = settled.get();
      votes = Grid.of(voted, poll.source().length(), poll.target().length());
    } else {
      votes = found.copy();
      long common = Math.max(COMMON, model.words().source().occurrences() / COMMON_ONE_IN);
      voted =
          model
              .corrections()
              .appliedTo(
                  voted, votes, poll.source(), poll.target(), word -> word.frequency() < common);
    }
  }

  void repairSpans() {
    spans = List.of();
    model.phrases().ifPresent(this::repairSpans);
  }

  /** Whether spans may change its links, once the vote is in. */
  public boolean isToBeRepaired() {
    return !isCorrected && model.rules().repair().appliesTo(votesAreProbabilities());
  }

  private void repairSpans(PhraseTable phrases) {
    SpanWeights weights =
        votesAreProbabilities()
            ? SpanWeights.forProbabilities(poll.settings())
            : SpanWeights.forYesOrNo(poll.settings());
    SpanAlignment found =
        ForcedDecoder.decode(phrases, poll.source(), poll.target(), requireNonNull(votes), weights);
    if (found == null) {
      poll.abstain(Stage.SPAN_REPAIR);
      return;
    }
    spans = found.spans();
    links = isToBeRepaired() ? found.repair(voted, weights) : voted;
  }

  private boolean votesAreProbabilities() {
    return isCorrected
        || model.rules().classifier() != null
        || model.rules().voting().givesProbabilities(evidence().ballots());
  }

  /** The probability of every possible link, once the vote is in. The grid must not be changed. */
  public Grid beliefs() {
    return votesAreProbabilities() ? requireNonNull(votes) : evidence().posteriors().means();
  }

  void score() {
    Agreement agreement = new Agreement(evidence().posteriors());
    Grid beliefs = beliefs();
    float[] confidences = new float[links.size()];
    for (int k = 0; k < confidences.length; k++) {
      float belief = beliefs.get(links.source(k), links.target(k));
      // A classifier has learnt its probabilities from gold links, so they need no curve.
      confidences[k] =
          rounded(
              isCorrected || model.rules().classifier() != null
                  ? belief
                  : LinkConfidence.of(belief, agreement, poll.settings()));
    }
    scores =
        new Scores(
            confidences,
            pairScore(evidence().equals(poll.firstPass()) ? agreement : firstAgreement()),
            new Unmatched(evidence(), agreement, true).stretches(),
            new Unmatched(evidence(), agreement, false).stretches());
  }

  /** Four decimals, so that a threshold picks the same links from a record as from its text. */
  private static float rounded(float probability) {
    return Math.round(probability * 10_000) / 10_000f;
  }

  /** The pair score, which needs none of the stages. */
  public float pairScore() {
    return scores != null ? scores.pair : pairScore(firstAgreement());
  }

  private Agreement firstAgreement() {
    return new Agreement(poll.firstPass().posteriors());
  }

  /** Position and spelling link any two sentences, so a blank model claims no translation. */
  private float pairScore(Agreement agreement) {
    float score = model.scorer().score(poll.firstPass(), agreement, poll.text(), model.words());
    return rounded(
        model.rescore(
            poll,
            model.isBlank()
                ? Math.min(poll.settings().of(Setting.SCORE_WITHOUT_SUPPORT), score)
                : score));
  }

  /** The share of the pair's words that the model has never seen. */
  public float unknownShare() {
    return UnknownWords.share(poll.source(), poll.target());
  }

  /** The model that aligns it. */
  public ModelParts model() {
    return model;
  }

  /** The pair as the voters see it. */
  public Poll poll() {
    return poll;
  }

  /** What the voters said. */
  public Evidence evidence() {
    return poll.evidence();
  }

  /** The tokens. */
  public PreparedPair pair() {
    return poll.text();
  }

  /** The links before span repair. */
  public Links voted() {
    return voted;
  }

  /** The links after span repair. */
  public Links repaired() {
    return links;
  }

  public List<SpanPair> spans() {
    if (spans == null) {
      repairSpans();
    }
    return requireNonNull(spans);
  }

  /** The confidences and the pair score, once the links are found. */
  public Scores scores() {
    if (scores == null) {
      score();
    }
    return requireNonNull(scores);
  }

  /** How far to trust each link, by its position, and the pair. */
  public static final class Scores {
    private final float[] links;
    private final float pair;

    private final List<TokenRange> sourceUnmatched;
    private final List<TokenRange> targetUnmatched;

    private Scores(
        float[] links,
        float pair,
        List<TokenRange> sourceUnmatched,
        List<TokenRange> targetUnmatched) {
      this.sourceUnmatched = sourceUnmatched;
      this.targetUnmatched = targetUnmatched;
      this.links = links;
      this.pair = pair;
    }

    public float link(int position) {
      return links[position];
    }

    /** The stretches of the source that have no counterpart. */
    public List<TokenRange> sourceUnmatched() {
      return sourceUnmatched;
    }

    public List<TokenRange> targetUnmatched() {
      return targetUnmatched;
    }
  }
}
