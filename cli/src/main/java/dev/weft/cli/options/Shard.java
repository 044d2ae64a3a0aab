package dev.weft.cli.options;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One of some stretches of equal length, into which the rows of an input are cut. They count from
 * 1.
 */
public record Shard(int number, int of) {
  public static final Shard WHOLE = new Shard(1, 1);

  public static Shard parse(String text) {
    Matcher numbers = Pattern.compile("([1-9]\\d{0,5})/([1-9]\\d{0,5})").matcher(text);
    if (!numbers.matches()
        || Integer.parseInt(numbers.group(1)) > Integer.parseInt(numbers.group(2))) {
      throw new UsageException(
          "--shard takes K/N with K from 1 to N, such as 2/8, and not " + text);
    }
    return new Shard(Integer.parseInt(numbers.group(1)), Integer.parseInt(numbers.group(2)));
  }

  /** How many of these rows come before it. */
  public long start(long rows) {
    return (number - 1) * rows / of;
  }

  public long end(long rows) {
    return number * rows / of;
  }
}
