package dev.weft.formats.markup;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jsoup.parser.Tag;

/**
 * Tells a word in angle brackets, as in "copy to &lt;folder&gt;", from a tag that is not closed.
 */
final class AngleWords {
  private AngleWords() {}

  /**
   * The two sides with such words as text. One that only the source has stays a tag, so that it is
   * not lost, unless the text is only to be read.
   */
  static List<List<Lexeme>> asText(List<Lexeme> source, List<Lexeme> target, boolean isOnlyRead) {
    List<Lexeme> from = candidates(source);
    List<Lexeme> to = candidates(target);
    if (from.isEmpty() && to.isEmpty()) {
      return List.of(source, target);
    }
    List<Lexeme> lacking = unmatched(from, to);
    List<Lexeme> further = unmatched(to, from);
    // Once one is translated, none is lacking, even if it is spelt as an element of HTML.
    int translated = Math.min(lacking.size(), further.size());
    Set<Lexeme> words = new HashSet<>(translated > 0 ? lacking : List.of());
    from.stream()
        .filter(one -> !isHtml(one) && (isOnlyRead || !lacking.contains(one)))
        .forEach(words::add);
    Set<Lexeme> others = new HashSet<>(further.subList(0, translated));
    to.stream().filter(one -> !isHtml(one)).forEach(others::add);
    return List.of(withText(source, words), withText(target, others));
  }

  private static List<Lexeme> candidates(List<Lexeme> all) {
    Set<String> closed =
        all.stream()
            .filter(one -> one.kind() == Lexeme.Kind.CLOSE)
            .map(Lexeme::name)
            .collect(Collectors.toSet());
    return all.stream()
        .filter(
            one ->
                one.kind() == Lexeme.Kind.OPEN
                    && !one.raw().contains("=")
                    && !one.raw().startsWith("<#"))
        .filter(one -> !closed.contains(one.name()) && !closed.contains(""))
        // No one translates <b> or <br>.
        .filter(one -> !isHtml(one) || !one.name().matches(".|..|div|img|wbr"))
        .toList();
  }

  private static List<Lexeme> unmatched(List<Lexeme> own, List<Lexeme> other) {
    Set<String> known = other.stream().map(Lexeme::raw).collect(Collectors.toSet());
    return own.stream()
        .filter(one -> !known.contains(one.raw()))
        .sorted(Comparator.comparing(AngleWords::isHtml))
        .toList();
  }

  private static boolean isHtml(Lexeme tag) {
    return Tag.isKnownTag(tag.name());
  }

  private static List<Lexeme> withText(List<Lexeme> all, Set<Lexeme> words) {
    return all.stream()
        .map(
            one ->
                words.contains(one)
                    ? new Lexeme(Lexeme.Kind.TEXT, one.start(), one.end(), "", one.raw())
                    : one)
        .toList();
  }
}
