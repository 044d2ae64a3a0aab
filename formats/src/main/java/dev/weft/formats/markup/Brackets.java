package dev.weft.formats.markup;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Syntaxes in which an element is a start and an end of the same name. A half alone is text. */
enum Brackets {
  /** Phrase: <code>{1&gt;text&lt;1}</code> */
  PHRASE("\\{([\\w^]{1,8})>|<([\\w^]{1,8})}"),
  /** BBCode and the shortcodes of WordPress: {@code [url=x]text[/url]} */
  SQUARE("\\[(\\w{1,30})(?:[= ][^\\[\\]]{0,2000})?]|\\[/(\\w{1,30})]"),
  /** Mustache and MessageFormat 2: <code>{{#a}}text{{/a}}</code>, <code>{#a}text{/a}</code> */
  BRACED("\\{\\{?#?([\\w.:-]{1,40})(?: [^{}]{0,200})?}}?|\\{\\{?/([\\w.:-]{1,40})}}?"),
  /** Jinja and Liquid: <code>{% if a %}text{% endif %}</code> */
  TEMPLATE("\\{%-? ?(?!end)(\\w{1,20})[^{}]{0,200}%}|\\{%-? ?end(\\w{1,20}) ?-?%}"),
  /** Struck text in Markdown, and its links to a reference: {@code [text][1]} */
  STRUCK("(?<!\\w)(~~)(?=[^\\s~])|(?<=[^\\s~])(~~)"),
  REFERENCE("(?<![\\w\\]])\\[()(?=[^\\[\\]]{1,500}]\\[[\\w -]{1,60}])|]()\\[[\\w -]{1,60}]");

  /** The first group is the name in a start, and the second in an end. */
  private final Pattern pattern;

  Brackets(String pattern) {
    this.pattern = Pattern.compile(pattern);
  }

  void claim(Characters characters) {
    Map<String, Deque<MatchResult>> open = new HashMap<>();
    for (MatchResult tag : pattern.matcher(characters.text()).results().toList()) {
      String element = tag.group(tag.group(1) != null ? 1 : 2);
      Deque<MatchResult> starts = open.computeIfAbsent(element, none -> new ArrayDeque<>());
      if (tag.group(1) != null) {
        starts.push(tag);
      } else if (!starts.isEmpty()) {
        MatchResult start = starts.pop();
        characters.claim(
            start.start(), start.end(), tag.start(), tag.end(), name() + " " + element);
      }
    }
  }
}
