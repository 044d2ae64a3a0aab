package dev.weft.formats.markup;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds variables such as <code>{0}</code>, <code>{{name}}</code> and {@code %1$s}. */
final class Placeholders {
  static final Pattern ANY =
      Pattern.compile(
          "\\{\\{ ?[\\w.-]{1,40} ?}}|[$%]?\\{\\w{1,40}(?:[:,][\\w ,.#:-]{1,30})?}|(?<![\\d%])%(?:\\d{1,2}\\$|\\(\\w{1,40}\\))?(?:\\d?\\.\\d|0\\d)?l{0,2}[dsfiu@](?![A-Za-z\\d])");
  private static final Pattern TRACE = Pattern.compile("[{}]|(?<![\\d\\h])%|%[A-Za-z(@\\d]");

  private Placeholders() {}

  /**
   * How often the target lacks each placeholder of the source. If it has something else that looks
   * like one, they may have been translated, and none is taken to be lacking.
   */
  static Map<String, Integer> lacking(String source, String target) {
    Map<String, Integer> counts = new HashMap<>();
    ANY.matcher(source).results().forEach(one -> counts.merge(one.group(), 1, Integer::sum));
    String rest =
        counts.isEmpty()
            ? ""
            : ANY.matcher(target)
                .replaceAll(one -> counts.merge(one.group(), -1, Integer::sum) < 0 ? "{" : " ");
    return TRACE.matcher(rest).find() ? Map.of() : counts;
  }

  /** Makes empty tags of so many of each placeholder. */
  static List<Lexeme> asTags(List<Lexeme> lexemes, Map<String, Integer> wanted) {
    Map<String, Integer> left = new HashMap<>(wanted);
    List<Lexeme> all = new ArrayList<>();
    for (Lexeme one : lexemes) {
      int done = 0;
      for (Matcher found =
              ANY.matcher(one.kind() == Lexeme.Kind.TEXT && !wanted.isEmpty() ? one.raw() : "");
          found.find(); ) {
        if (left.merge(found.group(), -1, Integer::sum) >= 0) {
          all.add(part(one, Lexeme.Kind.TEXT, done, found.start()));
          all.add(part(one, Lexeme.Kind.EMPTY, found.start(), found.end()));
          done = found.end();
        }
      }
      all.add(done == 0 ? one : part(one, Lexeme.Kind.TEXT, done, one.raw().length()));
    }
    return all;
  }

  private static Lexeme part(Lexeme text, Lexeme.Kind kind, int from, int to) {
    return new Lexeme(
        kind, text.start() + from, text.start() + to, "", text.raw().substring(from, to));
  }
}
