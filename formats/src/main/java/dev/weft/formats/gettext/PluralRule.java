package dev.weft.formats.gettext;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the plural form for the number 1, by the C expression in a catalogue's header. */
final class PluralRule {
  private static final Pattern RULE = Pattern.compile("\\bplural\\s*=([^;\\n]{1,1000})");

  /** By rising precedence; the longer of two that start alike is first. */
  private static final List<List<String>> OPERATORS =
      List.of(
          List.of("||"),
          List.of("&&"),
          List.of("==", "!="),
          List.of("<=", ">=", "<", ">"),
          List.of("+", "-"),
          List.of("*", "/", "%"));

  private final String text;
  private int at;

  private PluralRule(String text) {
    this.text = text.replaceAll("\\s", "");
  }

  /** It is the first form if the header has no rule that can be read. */
  static int singular(String header) {
    Matcher rule = RULE.matcher(header);
    try {
      return rule.find() ? (int) new PluralRule(rule.group(1)).choice() : 0;
    } catch (NumberFormatException e) {
      return 0;
    }
  }

  private boolean takes(String sign) {
    boolean isNext = text.startsWith(sign, at);
    at += isNext ? sign.length() : 0;
    return isNext;
  }

  private long choice() {
    long test = operation(0);
    if (!takes("?")) {
      return test;
    }
    long first = choice();
    takes(":");
    long second = choice();
    return test != 0 ? first : second;
  }

  private long operation(int level) {
    if (level == OPERATORS.size()) {
      return operand();
    }
    long value = operation(level + 1);
    for (String sign;
        (sign = OPERATORS.get(level).stream().filter(this::takes).findFirst().orElse(null))
            != null; ) {
      value = apply(sign, value, operation(level + 1));
    }
    return value;
  }

  private long operand() {
    if (takes("!")) {
      return operand() == 0 ? 1 : 0;
    }
    if (takes("(")) {
      long value = choice();
      takes(")");
      return value;
    }
    if (takes("n")) {
      return 1;
    }
    int start = at;
    while (at < text.length() && Character.isDigit(text.charAt(at))) {
      at++;
    }
    return Long.parseLong(text.substring(start, at));
  }

  private static long apply(String sign, long a, long b) {
    return switch (sign) {
      case "+" -> a + b;
      case "-" -> a - b;
      case "*" -> a * b;
      case "/" -> b == 0 ? 0 : a / b;
      case "%" -> b == 0 ? 0 : a % b;
      case "||" -> a != 0 || b != 0 ? 1 : 0;
      case "&&" -> a != 0 && b != 0 ? 1 : 0;
      case "!=" -> a != b ? 1 : 0;
      default -> sign.contains(a < b ? "<" : a > b ? ">" : "=") ? 1 : 0;
    };
  }
}
