package dev.weft.alignment.documents;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A text, as its sentences in order. Immutable. */
public record Document(List<Segment> sentences) {
  /** The most characters of one document, markup included. */
  public static final int MAX_CHARS = 10_000_000;

  /** The most sentences of one document. */
  public static final int MAX_SENTENCES = 100_000;

  /** Throws {@link TooLargeException} past {@link #MAX_SENTENCES}. */
  public Document {
    requireSentences(sentences.size());
    sentences = List.copyOf(sentences);
  }

  /**
   * Splits plain text. A blank line ends a paragraph, and so does any line end in a text with no
   * blank line, unless the lines are wrapped to a width.
   *
   * @param language a tag such as {@code de}, or {@code und}; it chooses the abbreviations
   * @throws TooLargeException past a limit
   */
  public static Document of(String text, String language) {
    return PlainText.split(text, language);
  }

  /** Takes each line as a sentence. A blank one keeps its number, and ends a paragraph. */
  public static Document ofLines(String text) {
    return PlainText.lines(text);
  }

  /** Sentences that are split already. Offsets are as if each were a line. */
  public static Document ofSentences(List<String> sentences) {
    requireSentences(sentences.size());
    return ofLines(
        sentences.stream()
            .map(sentence -> sentence.replace('\n', ' ').replace('\r', ' ') + "\n")
            .collect(Collectors.joining()));
  }

  /** The sentences with these numbers, with a space between them where the document has one. */
  public String text(List<Integer> numbers) {
    StringBuilder text = new StringBuilder();
    int end = -1;
    for (int number : numbers) {
      Segment sentence = sentences.get(number);
      text.append(end < 0 || end == sentence.start() ? "" : " ").append(sentence.text());
      end = sentence.end();
    }
    return text.toString();
  }

  /** The characters of its sentences. */
  public int length() {
    return sentences.stream().mapToInt(sentence -> sentence.text().length()).sum();
  }

  static void requireSentences(int count) {
    if (count > MAX_SENTENCES) {
      throw new TooLargeException(MAX_SENTENCES, "sentences");
    }
  }

  /** A document is past a limit. */
  public static final class TooLargeException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** For a limit of so many of a unit. */
    public TooLargeException(int limit, String unit) {
      super(
          String.format(
              Locale.ROOT,
              "the document is over the limit of %,d %s; cut it and its translation into chapters",
              limit,
              unit));
    }
  }
}
