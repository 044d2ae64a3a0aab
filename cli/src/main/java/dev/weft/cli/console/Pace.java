package dev.weft.cli.console;

import java.util.Locale;

/**
 * How far some work has come, in words.
 *
 * @param total 0 if it is unknown
 * @param before what was done before the clock started
 */
public record Pace(long done, long total, long before, long nanos) {
  private static final int BAR_WIDTH = 16;

  String asBar() {
    if (total <= 0) {
      return done > 0 ? String.format(Locale.ROOT, " %,d", done) + speed("  ") : "";
    }
    int filled = (int) share(BAR_WIDTH);
    return " ["
        + "#".repeat(filled)
        + "-".repeat(BAR_WIDTH - filled)
        + "] "
        + share(100)
        + "%"
        + speed("  ");
  }

  /** For a line of a log. */
  public String asText() {
    return String.format(Locale.ROOT, "%,d", done)
        + (total > 0 ? " (" + share(100) + "%)" : "")
        + speed(", ");
  }

  private long share(int whole) {
    return whole * Math.min(done, total) / total;
  }

  private String speed(String gap) {
    if (done <= before) {
      return "";
    }
    double rate = (done - before) * 1e9 / Math.max(1, nanos);
    return String.format(Locale.ROOT, "%s%,.0f pairs/s", gap, rate)
        + (total > 0 ? gap + clock(Math.round(Math.max(0, total - done) / rate)) + " left" : "");
  }

  private static String clock(long seconds) {
    return seconds < 3600
        ? String.format(Locale.ROOT, "%d:%02d", seconds / 60, seconds % 60)
        : String.format(
            Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
  }
}
