package dev.weft.alignment.tables;

import dev.weft.alignment.internals.groundwork.corpus.Lexicon;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** How the words of one language are written in a table that other tools split at white space. */
final class ExportedWords {
  static final String NULL = "NULL";
  private static final Pattern UNSAFE = Pattern.compile("[\\s\\p{Z}\\p{Cc}]|\\|\\|\\||^NULL$");

  private final List<List<Lexicon.Written>> byWord;

  /** With {@code lowerCase} a word has one writing; otherwise all that the training text had. */
  ExportedWords(Lexicon lexicon, boolean lowerCase, UnaryOperator<String> escape) {
    byWord =
        lexicon.writings().stream()
            .map(
                ways ->
                    lowerCase
                        ? List.of(
                            new Lexicon.Written(ways.get(0).token().toLowerCase(Locale.ROOT), 1))
                        : ways)
            .map(ways -> escaped(ways, escape))
            .map(ways -> ways.stream().filter(way -> !UNSAFE.matcher(way.token()).find()).toList())
            .toList();
  }

  /** A text may have had a word both ways. */
  private static List<Lexicon.Written> escaped(
      List<Lexicon.Written> ways, UnaryOperator<String> escape) {
    Map<String, Double> shares = new LinkedHashMap<>();
    ways.forEach(way -> shares.merge(escape.apply(way.token()), way.share(), Double::sum));
    return shares.entrySet().stream()
        .map(way -> new Lexicon.Written(way.getKey(), way.getValue()))
        .toList();
  }

  /** Commonest first; none if the word cannot be written safely. */
  List<Lexicon.Written> of(int id) {
    return byWord.get(id);
  }
}
