package dev.weft.alignment.pipeline;

import java.util.Locale;

/**
 * The stages that a pair passes, in order. The topology has a processor for each, and {@link
 * Draft#finish} calls the same ones directly. A stage that a model lacks does nothing.
 */
public enum Stage {
  BASELINE,
  IMPORT,
  STEMS,
  PREFIXES,
  REORDERED,
  REDUNDANT,
  ITG,
  GRAMMAR,
  VOTE,
  SPAN_REPAIR,
  SCORE;

  /** The name of its processor, and its name in metrics and records. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Runs this stage on a pair that has passed all earlier ones. */
  public void run(Draft draft) {
    switch (this) {
      case BASELINE -> draft.alignBaseline();
      case IMPORT -> draft.addImports();
      case STEMS -> draft.alignVariant(Voter.STEMS);
      case PREFIXES -> draft.alignVariant(Voter.PREFIXES);
      case REORDERED -> draft.alignVariant(Voter.REORDERED);
      case REDUNDANT -> draft.alignVariant(Voter.REDUNDANT);
      case ITG -> draft.parseItg();
      case GRAMMAR -> draft.parseWithGrammar();
      case VOTE -> draft.vote();
      case SPAN_REPAIR -> draft.repairSpans();
      case SCORE -> draft.score();
    }
  }
}
