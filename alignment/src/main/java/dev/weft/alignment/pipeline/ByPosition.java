package dev.weft.alignment.pipeline;

import dev.weft.alignment.internals.labels.Transfer;
import dev.weft.alignment.transfer.Label;
import dev.weft.alignment.transfer.Labels;
import java.util.List;

/** The last resort for labels, so that none is lost. */
public final class ByPosition {
  /**
   * In {@link Alignment#abstained}, for a pair too large to have its labels placed in any other
   * way.
   */
  public static final String ABSTAINED = Transfer.STAGE;

  private ByPosition() {}

  /** Places the labels of a pair that cannot be aligned. */
  public static List<Label> place(String source, String target, Labels labels) {
    return Transfer.guess(source, target, labels);
  }
}
