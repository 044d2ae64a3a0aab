package dev.weft.alignment.pipeline;

import dev.weft.alignment.internals.stages.Draft;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.pairs.PreparedPair;
import dev.weft.alignment.spans.SpanPair;
import dev.weft.alignment.text.TokenRange;
import dev.weft.alignment.text.Tokens;
import java.util.List;

/** The result for one pair. Immutable. */
public final class Alignment {
  private final PreparedPair pair;
  private final Links links;
  private final Draft.Scores scores;
  private final List<SpanPair> spans;

  private final List<String> abstained;

  Alignment(Draft draft) {
    pair = draft.pair();
    links = draft.repaired();
    scores = draft.scores();
    spans = draft.spans();
    abstained = draft.poll().abstained();
  }

  /** The tokens that source indices count. */
  public Tokens source() {
    return pair.source();
  }

  /** The tokens that target indices count. */
  public Tokens target() {
    return pair.target();
  }

  /** The links. */
  public Links links() {
    return links;
  }

  /** The probability that the link at this position of {@link #links} is right. */
  public float confidence(int position) {
    return scores.link(position);
  }

  /** The translation spans, in target order. */
  public List<SpanPair> spans() {
    return spans;
  }

  /** In 0..1; higher means more likely a translation. */
  public float score() {
    return scores.pair();
  }

  /** The stretches of the source that have no counterpart in the target, in order. */
  public List<TokenRange> sourceUnmatched() {
    return scores.sourceUnmatched();
  }

  /** The stretches of the target that have no counterpart in the source, in order. */
  public List<TokenRange> targetUnmatched() {
    return scores.targetUnmatched();
  }

  /** The stages that gave no answer because the pair was over their work budget. */
  public List<String> abstained() {
    return abstained;
  }
}
