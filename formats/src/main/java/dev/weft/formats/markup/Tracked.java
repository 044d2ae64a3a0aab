package dev.weft.formats.markup;

import java.util.function.UnaryOperator;

/** Tells the tracked changes of Trados and memoQ by the attributes of a {@code mrk}. */
public final class Tracked {
  private Tracked() {}

  /** What it holds is no part of the text. */
  public static boolean isDeleted(UnaryOperator<String> attribute) {
    return attribute.apply("mtype").endsWith("-deleted") || attribute.apply("tctype").equals("del");
  }

  /** What it holds is, but it says nothing of a translation. */
  static boolean isAdded(UnaryOperator<String> attribute) {
    return attribute.apply("mtype").endsWith("-added") || attribute.apply("tctype").equals("ins");
  }
}
