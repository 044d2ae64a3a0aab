package dev.weft.encoder.runtime;

import ai.djl.huggingface.tokenizers.jni.CharSpan;
import ai.djl.huggingface.tokenizers.jni.LibUtils;
import ai.djl.huggingface.tokenizers.jni.TokenizersLibrary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;

/**
 * The Hub's own tokenizer, through DJL's binding. Thread-safe.
 *
 * <p>DJL's class {@code HuggingFaceTokenizer} calls the cloud metadata address and a telemetry host
 * whenever it is made, unless a property or variable stops it. So this uses the layer under it,
 * which calls nothing, and sets the properties as well. They also keep DJL from downloading native
 * code on a machine with a GPU.
 */
final class PieceTokenizer implements AutoCloseable {
  static {
    System.setProperty("OPT_OUT_TRACKING", "true");
    System.setProperty("ai.djl.offline", "true");
    System.setProperty("RUST_FLAVOR", "cpu");
  }

  private final long handle;

  /** The ids that open and close a sentence. */
  final int first;

  final int last;

  PieceTokenizer(String json) {
    LibUtils.checkStatus();
    TokenizersLibrary library = TokenizersLibrary.LIB;
    handle = library.createTokenizerFromString(json);
    library.disablePadding(handle);
    library.disableTruncation(handle);
    long empty = library.encode(handle, "", true);
    long[] marks = library.getTokenIds(empty);
    library.deleteEncoding(empty);
    if (marks.length != 2) {
      library.deleteTokenizer(handle);
      throw new IllegalArgumentException(
          "its tokenizer does not put one mark at each end of a sentence");
    }
    first = (int) marks[0];
    last = (int) marks[1];
  }

  /** The pieces of some words, without the two marks. */
  List<Piece> split(List<String> words) {
    RunningText running = new RunningText(words);
    TokenizersLibrary library = TokenizersLibrary.LIB;
    long encoding = library.encode(handle, running.text, false);
    try {
      long[] ids = library.getTokenIds(encoding);
      String[] texts = library.getTokens(encoding);
      CharSpan[] spans = library.getTokenCharSpans(encoding);
      List<Piece> pieces = new ArrayList<>(ids.length);
      for (int k = 0; k < ids.length; k++) {
        // A piece that only stands for a space has the place of the letter after it.
        IntSummaryStatistics owners =
            texts[k].equals("▁") || spans[k] == null
                ? new IntSummaryStatistics()
                : Arrays.stream(
                        running.words,
                        spans[k].getStart(),
                        Math.min(running.words.length, spans[k].getEnd()))
                    .filter(word -> word >= 0)
                    .summaryStatistics();
        pieces.add(
            owners.getCount() == 0
                ? new Piece((int) ids[k], 0, 0)
                : new Piece((int) ids[k], owners.getMin(), owners.getMax() + 1));
      }
      return pieces;
    } finally {
      library.deleteEncoding(encoding);
    }
  }

  @Override
  public void close() {
    TokenizersLibrary.LIB.deleteTokenizer(handle);
  }

  /** A piece, and the words that it is a part of: mostly one. */
  record Piece(int id, int firstWord, int endWord) {}
}
