package dev.weft.alignment.pipeline;

import dev.weft.alignment.internals.labels.Transfer;
import dev.weft.alignment.internals.stages.Draft;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.pairs.PreparedPair;
import dev.weft.alignment.spans.SpanPair;
import dev.weft.alignment.text.TokenRange;
import dev.weft.alignment.text.Tokens;
import dev.weft.alignment.transfer.Label;
import dev.weft.alignment.transfer.Labels;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The result for one pair. Immutable, but for its {@link #details}. What its {@link Aligner} did
 * not {@link Want} throws {@link IllegalStateException}; {@link Model#align} wants all but the
 * details.
 */
public final class Alignment implements Outcome {
  private final PreparedPair pair;
  private final @Nullable Links links;
  private final @Nullable List<Label> labels;
  private final @Nullable List<SpanPair> spans;
  private final Draft.@Nullable Scores scores;
  private final @Nullable Float score;
  private final @Nullable Details details;
  private final List<String> abstained;

  Alignment(Draft draft, Set<Want> wants, Labels onSource) {
    pair = draft.pair();
    links = hasLinks(wants) ? draft.repaired() : null;
    labels = wants.contains(Want.LABELS) ? Transfer.place(draft, onSource) : null;
    spans = wants.contains(Want.SPANS) ? draft.spans() : null;
    scores = wants.contains(Want.SCORE) && links != null ? draft.scores() : null;
    score = wants.contains(Want.SCORE) ? draft.pairScore() : null;
    details = wants.contains(Want.DETAILS) ? new Details(draft) : null;
    abstained = draft.poll().abstained();
  }

  static boolean hasLinks(Set<Want> wants) {
    return wants.contains(Want.LINKS) || wants.contains(Want.SPANS) || wants.contains(Want.LABELS);
  }

  private static <T> T wanted(@Nullable T value, String want) {
    if (value == null) {
      throw new IllegalStateException("that needs an aligner that is wanting " + want);
    }
    return value;
  }

  private Draft.Scores scores() {
    return wanted(scores, "LINKS and SCORE");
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
    return wanted(links, "LINKS");
  }

  /** The probability that the link at this position of {@link #links} is right. */
  public float confidence(int position) {
    return scores().link(position);
  }

  /** The translation spans, in target order. */
  public List<SpanPair> spans() {
    return wanted(spans, "SPANS");
  }

  /** In 0..1; higher means more likely a translation. */
  public float score() {
    return wanted(score, "SCORE");
  }

  /** The stretches of the source that have no counterpart in the target, in order. */
  public List<TokenRange> sourceUnmatched() {
    return scores().sourceUnmatched();
  }

  /** The stretches of the target that have no counterpart in the source, in order. */
  public List<TokenRange> targetUnmatched() {
    return scores().targetUnmatched();
  }

  /** The stages that gave no answer because the pair was over their work budget. */
  public List<String> abstained() {
    return abstained;
  }

  /** The labels of the source, in the same order, each at its place on the target. */
  public List<Label> labels() {
    return wanted(labels, "LABELS");
  }

  /** What the stages saw. */
  public Details details() {
    return wanted(details, "DETAILS");
  }
}
