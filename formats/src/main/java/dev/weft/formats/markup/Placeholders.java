package dev.weft.formats.markup;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds variables such as <code>{0}</code>, <code>{{name}}</code> and {@code %1$s}. */
public final class Placeholders {
  /** Of printf, without the number or name of its argument. */
  private static final String CONVERSION =
      "[-+#0']{0,3}(?:\\d{1,2}|\\*)?(?:\\.(?:\\d{1,2}|\\*))?(?:hh?|ll?|[zjtL])?[dsfiugxc@]";

  /** Those that take their arguments in turn. */
  static final Pattern UNNUMBERED =
      Pattern.compile("(?<![\\d%])%(?:s|" + CONVERSION + "(?![A-Za-z\\d]))");

  static final Pattern ANY =
      Pattern.compile(
          String.join(
              "|",
              "\\{\\{ ?[\\w.-]{1,40} ?}}",
              "\\{ ?\\$[\\w-]{1,40} ?}",
              "[$%]?\\{\\w{1,40}(?:[:,][\\w ,.#:-]{1,30})?}",
              "\\{%[^{}]{1,200}%}",
              "\\[\\^\\w{1,20}]",
              "(?<![\\d%])%(?:\\d{1,2}\\$|\\(\\w{1,40}\\))" + CONVERSION,
              UNNUMBERED.pattern(),
              // Qt
              "(?<![\\w%/=])%L?[1-9](?![\\w$])"));

  private static final Pattern TRACE =
      Pattern.compile("[{}]|(?<![\\d\\h])%|%[A-Za-z(@\\d'#*+-]|(?<!\\d\\h?)% [dsi]\\b");

  private Placeholders() {}

  /**
   * Those of the source that the target lacks. If it has something else that looks like one, they
   * may have been translated, and none is taken to be lacking.
   */
  static List<MatchResult> lacking(String source, String target) {
    List<MatchResult> all = ANY.matcher(source).results().toList();
    Map<String, Integer> counts = new HashMap<>();
    all.forEach(one -> counts.merge(one.group(), 1, Integer::sum));
    String rest =
        all.isEmpty()
            ? ""
            : ANY.matcher(target)
                .replaceAll(one -> counts.merge(one.group(), -1, Integer::sum) < 0 ? "{" : " ");
    return TRACE.matcher(rest).find()
        ? List.of()
        : all.stream().filter(one -> counts.merge(one.group(), -1, Integer::sum) >= 0).toList();
  }

  /** The tokens of a text, of which each placeholder is one. */
  public static List<String> keptWhole(String text, Function<String, List<String>> split) {
    List<String> tokens = new ArrayList<>();
    int done = 0;
    for (Matcher found = ANY.matcher(text); found.find(); ) {
      if (found.group().endsWith("}") && !found.group().contains(" ")) {
        tokens.addAll(split.apply(text.substring(done, found.start())));
        tokens.add(found.group());
        done = found.end();
      }
    }
    tokens.addAll(split.apply(text.substring(done)));
    return tokens;
  }

  /** The text with a mark of omission for each, and a space for each escaped line end. */
  public static String leftOut(String text) {
    return ANY.matcher(text).replaceAll(" … ").replaceAll("\\\\[nrt]", " ");
  }
}
