package dev.weft.formats.markup;

import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells the inline codes that part words, as a line break or a tab does. */
public final class Breaks {
  private static final Pattern BREAKING_TYPE =
      Pattern.compile(
          "(?i)(x-|xlf:)?(html-)?(lb|pb|cb|br|tab|break|line-?break|softreturn|newline|nbsp)");
  private static final Pattern BREAKING_CODE =
      Pattern.compile(
          "(?i)<mq:ch\\b|(<|&lt;)/?(\\w+:)?(br|tab|cr|p|div|li|t[dhr]|h[1-6]|hr|line-?break|soft-?(break|return)|paragraph)\\b|\\\\(line|par|tab|cell|page|column|[ntr])\\b|&(nbsp|#160|#9|#10|#13);|^[\\s\\h]+$");

  private Breaks() {}

  /** The original is the markup that the code stands for, as far as it is known. */
  public static boolean is(UnaryOperator<String> attribute, String original) {
    return Stream.of("type", "ctype", "subType")
            .anyMatch(name -> BREAKING_TYPE.matcher(attribute.apply(name)).matches())
        || Stream.of(
                original,
                attribute.apply("equiv-text"),
                attribute.apply("equiv"),
                attribute.apply("disp"),
                attribute.apply("dispStart"),
                attribute.apply("equivStart"))
            .anyMatch(markup -> BREAKING_CODE.matcher(markup).find());
  }
}
