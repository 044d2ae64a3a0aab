package dev.weft.formats.markup;

import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Hides the mark before a menu's access key: the _ of GTK, the &amp; of Qt, the ~ of LibreOffice.
 */
final class Mnemonics {
  private static final int MAX_CHARS = 200;

  /** Chinese and Japanese add the key in brackets. An &amp; between capitals is as in R&amp;D. */
  private static final Pattern MARK =
      Pattern.compile(
          "[(\uFF08][_&~][A-Za-z\\d][)\uFF09]|(?<![_&~])(?:_(?=[\\p{L}\\d])|~(?=\\p{L})|(?<!\\p{Lu})&(?=[\\p{L}\\d])|&(?=\\p{Ll}))");

  private Mnemonics() {}

  static void hide(Characters source, Characters target) {
    String one = source.text();
    String other = target.text();
    Optional<MatchResult> first = only(one, other);
    Optional<MatchResult> second = only(other, one);
    // Within a word of one side alone, it is more likely a part of a name.
    first
        .filter(mark -> second.isPresent() || startsAWord(one, mark))
        .ifPresent(mark -> source.read(mark.start(), mark.end(), ""));
    second
        .filter(mark -> first.isPresent() || startsAWord(other, mark))
        .ifPresent(mark -> target.read(mark.start(), mark.end(), ""));
  }

  /** A label has one. A word that the other side has too, as in max_size, has none. */
  private static Optional<MatchResult> only(String text, String other) {
    List<MatchResult> marks =
        MARK.matcher(text.length() > MAX_CHARS ? "" : text)
            .results()
            .filter(mark -> startsAWord(text, mark) || !other.contains(wordAround(text, mark)))
            .toList();
    return marks.size() == 1 ? Optional.of(marks.get(0)) : Optional.empty();
  }

  private static boolean startsAWord(String text, MatchResult mark) {
    return mark.start() == 0
        || mark.group().length() > 1
        || !Character.isLetterOrDigit(text.charAt(mark.start() - 1));
  }

  private static String wordAround(String text, MatchResult mark) {
    int start = mark.start();
    int end = mark.end();
    while (start > 0 && Character.isLetterOrDigit(text.charAt(start - 1))) {
      start--;
    }
    while (end < text.length() && Character.isLetterOrDigit(text.charAt(end))) {
      end++;
    }
    return text.substring(start, end);
  }
}
