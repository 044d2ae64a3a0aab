package dev.weft.formats.markup;

import dev.weft.alignment.text.Tokenizer;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.Lines;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The sentences of a file that has a token on each line, and a blank line after each sentence. */
final class ConllSentences implements Closeable {
  static final Pattern LABEL = Pattern.compile("O|[BIESLU](-\\S+)?");
  private static final int MAX_TOKENS = 100_000;

  final Lines lines;

  /** Where the last sentence began. */
  long line;

  ConllSentences(InputFile file, @Nullable Charset encoding) throws IOException {
    lines = new Lines(file, encoding);
  }

  /** The columns of each token; none at the end. */
  List<List<String>> next() throws IOException {
    List<List<String>> tokens = new ArrayList<>();
    for (String text; (text = lines.next()) != null; ) {
      List<String> columns = Tokenizer.SPACES.split(text).asList();
      if (columns.isEmpty() && !tokens.isEmpty()) {
        break;
      }
      if (!columns.isEmpty() && !(tokens.isEmpty() && isNoToken(columns))) {
        line = tokens.isEmpty() ? lines.number() : line;
        tokens.add(columns);
      }
      if (tokens.size() > MAX_TOKENS) {
        throw lines.error("the sentence does not end; a blank line must follow each");
      }
    }
    return tokens;
  }

  private static boolean isNoToken(List<String> columns) {
    return columns.get(0).equals("-DOCSTART-")
        || (columns.get(0).equals("#")
            && columns.size() > 1
            && !LABEL.matcher(columns.get(columns.size() - 1)).matches());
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
