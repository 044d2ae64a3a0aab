package dev.weft.alignment.pipeline;

import dev.weft.alignment.internals.hmm.Posteriors;
import dev.weft.alignment.internals.labels.Transfer;
import dev.weft.alignment.internals.scoring.Agreement;
import dev.weft.alignment.internals.scoring.FixedScore;
import dev.weft.alignment.internals.scoring.LinkConfidence;
import dev.weft.alignment.internals.stages.Draft;
import dev.weft.alignment.internals.voters.itg.Forest;
import dev.weft.alignment.internals.voters.itg.ItgVoter;
import dev.weft.alignment.internals.voting.Evidence;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.pairs.Doubt;
import dev.weft.alignment.pairs.PreparedPair;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.transfer.Label;
import dev.weft.alignment.transfer.Labels;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;

/** What the stages saw of one pair, for tools that explain a result. It belongs to one thread. */
public final class Details {
  private final Draft draft;

  Details(Draft draft) {
    this.draft = draft;
  }

  /** Those of the model. */
  public Languages languages() {
    return draft.poll().languages();
  }

  /** The tokens, the imported links and the tree. */
  public PreparedPair pair() {
    return draft.pair();
  }

  /** The first pass's links in one direction: each target word has at most one. */
  public Links forwardLinks() {
    return draft.evidence().posteriors().forwardLinks();
  }

  /** Those of the other direction: each source word has at most one. */
  public Links reverseLinks() {
    return draft.evidence().posteriors().backwardLinks();
  }

  /** The confidence of any link by the first pass alone, from its source and target index. */
  public ToDoubleBiFunction<Integer, Integer> firstPassConfidence() {
    Posteriors posteriors = draft.evidence().posteriors();
    Agreement agreement = new Agreement(posteriors);
    return (i, j) -> LinkConfidence.of(posteriors.mean(i, j), agreement, draft.poll().settings());
  }

  /** The links that each voter would give alone, in the order of the vote. */
  public Map<String, Links> votes() {
    Map<String, Links> votes = new LinkedHashMap<>();
    draft.evidence().ballots().forEach(ballot -> votes.put(ballot.voter(), ballot.links()));
    return votes;
  }

  /** The links that won the vote, before any repair. */
  public Links voted() {
    return draft.voted();
  }

  /** A pair score by a fixed formula, which means the same for every model. */
  public float fixedScore() {
    Evidence first = draft.poll().firstPass();
    return FixedScore.of(first, new Agreement(first.posteriors()));
  }

  /** Why the pair score is no higher. */
  public Doubt doubt() {
    Evidence first = draft.poll().firstPass();
    return draft
        .model()
        .scorer()
        .doubt(first, new Agreement(first.posteriors()), pair(), draft.model().words());
  }

  /** Places further labels of the source on the target. It needs the links. */
  public List<Label> place(Labels labels) {
    return Transfer.place(draft, labels);
  }

  /** The likeliest alignments of the voter {@code itg}; none if it does not vote on this pair. */
  public List<Parse> parses(int most) {
    return forest().stream()
        .flatMap(forest -> forest.best(most).stream())
        .map(one -> new Parse(one.links(), one.probability()))
        .toList();
  }

  /** The derivation of the likeliest, in brackets. */
  public Optional<String> derivation() {
    return forest().map(forest -> forest.tree(pair().source().asList(), pair().target().asList()));
  }

  private Optional<Forest> forest() {
    return draft.model().asked(ItgVoter.KIND).flatMap(voter -> voter.forest(draft.poll()));
  }

  /** For the engine's own packages. It is no part of the API. */
  public Draft draft() {
    return draft;
  }

  /** One alignment and its probability. */
  public record Parse(Links links, double probability) {}
}
