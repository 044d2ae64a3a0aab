package dev.weft.formats.markup;

import dev.weft.alignment.text.Tokenizer;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.Lines;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The sentences of a file that has a token on each line, and a blank line after each sentence. */
final class ConllSentences implements Closeable {
  private static final Pattern LABEL = Pattern.compile("O|[BIESLU](-\\S+)?");
  private static final int MAX_TOKENS = 100_000;

  final Lines lines;

  /** Where the last sentence began. */
  long line;

  /** Whether its lines began with their numbers. */
  boolean isNumbered;

  ConllSentences(InputFile file, @Nullable Charset encoding) throws IOException {
    lines = new Lines(file, encoding);
  }

  /** The columns of each token, with the word first; none at the end. */
  List<List<String>> next() throws IOException {
    List<String> texts = new ArrayList<>();
    for (String text; (text = lines.next()) != null; ) {
      List<String> columns = Tokenizer.SPACES.split(text).asList();
      if (columns.isEmpty() && !texts.isEmpty()) {
        break;
      }
      if (!columns.isEmpty() && !(texts.isEmpty() && isNoToken(columns))) {
        line = texts.isEmpty() ? lines.number() : line;
        texts.add(text);
      }
      if (texts.size() > MAX_TOKENS) {
        throw lines.error("the sentence does not end; a blank line must follow each");
      }
    }
    return withoutNumbers(
        texts.stream().allMatch(text -> text.strip().contains("\t"))
            ? atTabs(texts)
            : atSpaces(texts));
  }

  private static List<List<String>> atTabs(List<String> texts) {
    return texts.stream().map(text -> List.of(text.strip().split(" *\t[ \t]*"))).toList();
  }

  /** A line with more columns than the others has a token with a space in it. */
  private static List<List<String>> atSpaces(List<String> texts) {
    List<List<String>> all =
        texts.stream().map(text -> Tokenizer.SPACES.split(text).asList()).toList();
    int least = all.stream().mapToInt(List::size).min().orElse(1);
    boolean isOneMissing = least == 1 && all.stream().anyMatch(ConllSentences::endsInALabel);
    return isOneMissing
        ? all
        : all.stream().map(columns -> joined(columns, columns.size() - least + 1)).toList();
  }

  private static boolean endsInALabel(List<String> columns) {
    return columns.size() > 1 && LABEL.matcher(columns.get(columns.size() - 1)).matches();
  }

  private static List<String> joined(List<String> columns, int first) {
    return Stream.concat(
            Stream.of(String.join(" ", columns.subList(0, first))), columns.stream().skip(first))
        .toList();
  }

  /** CoNLL-U numbers its words. It has further lines, as 3-4 and 5.1, that are no words. */
  private List<List<String>> withoutNumbers(List<List<String>> tokens) {
    List<List<String>> words =
        tokens.stream().filter(columns -> !columns.get(0).matches("\\d+[-.]\\d+")).toList();
    int base = !words.isEmpty() && words.get(0).get(0).equals("0") ? 0 : 1;
    isNumbered =
        !words.isEmpty()
            && IntStream.range(0, words.size())
                .allMatch(
                    at ->
                        words.get(at).get(0).equals(Integer.toString(base + at))
                            && words.get(at).size() > (endsInALabel(words.get(at)) ? 2 : 1));
    return isNumbered
        ? words.stream().map(columns -> columns.subList(1, columns.size())).toList()
        : tokens;
  }

  /** The label in a cell, also as one of the features of CoNLL-U, such as NE=B-LOC. */
  static Optional<String> labelIn(String cell) {
    return Stream.of(cell.split("\\|"))
        .map(part -> part.replaceFirst("(?i)^(ne|ner|name|label|entity)=", ""))
        .filter(part -> LABEL.matcher(part).matches())
        .findFirst();
  }

  private static boolean isNoToken(List<String> columns) {
    return columns.get(0).equals("-DOCSTART-")
        || (columns.get(0).equals("#")
            && columns.size() > 1
            && (!endsInALabel(columns) || columns.contains("=")));
  }

  static long count(InputFile file, @Nullable Charset encoding) throws IOException {
    try (ConllSentences sentences = new ConllSentences(file, encoding)) {
      long count = 0;
      while (!sentences.next().isEmpty()) {
        count++;
      }
      return count;
    }
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
