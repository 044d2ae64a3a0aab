package dev.weft.formats.results;

import java.io.IOException;
import java.io.OutputStream;

/** One way to print a result. */
public interface ResultFormat {
  /** The text of a result, with its line ends; {@code k} is the length of a k-best list. */
  String format(Result result, int k);

  /** What holds the place of a pair that has no result. */
  default String placeholder(long number) {
    return "\n";
  }

  /** The result with the links that this format shows. */
  default Result select(Result result) {
    return result;
  }

  /** What turns the text of the results into a file of this format, once it is closed. */
  default OutputStream container(OutputStream file) throws IOException {
    return file;
  }

  /** What it needs to be given. */
  default Needs needs() {
    return Needs.RECORD;
  }

  /** Whether a pair is printed however low its score is. */
  default boolean showsEveryPair() {
    return false;
  }

  /** What a format shows. */
  enum Needs {
    /** No more than a record on a topic has. */
    RECORD,
    /** What the stages saw. */
    STAGES,
    /** The ITG aligner's forest. */
    FOREST
  }
}
