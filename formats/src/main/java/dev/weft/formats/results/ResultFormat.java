package dev.weft.formats.results;

import dev.weft.alignment.pipeline.Want;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Set;
import java.util.function.Function;

/** One way to print a result. */
public interface ResultFormat {
  /** The text of a result, with its line ends; {@code k} is the length of a k-best list. */
  String format(Result result, int k);

  /** A format that shows nothing but the tokens and the links. */
  static ResultFormat ofLinks(Function<Result, String> text) {
    return new ResultFormat() {
      @Override
      public String format(Result result, int k) {
        return text.apply(result);
      }

      @Override
      public Set<Want> wants() {
        return Set.of(Want.LINKS);
      }
    };
  }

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

  /** What it shows of a result. */
  default Set<Want> wants() {
    return Want.USUAL;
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
