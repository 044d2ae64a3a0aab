package dev.weft.alignment.pipeline;

import dev.weft.alignment.links.Links;
import dev.weft.alignment.spans.SpanPair;
import dev.weft.alignment.text.Tokens;
import java.util.List;

/** The result for one pair. Immutable. */
public final class Alignment {
  private final PreparedPair pair;
  private final Links links;
  private final float[] confidences;
  private final List<SpanPair> spans;
  private final float score;
  private final List<String> abstained;

  Alignment(
      PreparedPair pair,
      Links links,
      float[] confidences,
      List<SpanPair> spans,
      float score,
      List<String> abstained) {
    this.pair = pair;
    this.links = links;
    this.confidences = confidences;
    this.spans = spans;
    this.score = score;
    this.abstained = abstained;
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
    return confidences[position];
  }

  /** The translation spans, in target order. */
  public List<SpanPair> spans() {
    return spans;
  }

  /** In 0..1; higher means more likely a translation. */
  public float score() {
    return score;
  }

  /** The stages that gave no answer because the pair was over their work budget. */
  public List<String> abstained() {
    return abstained;
  }
}
