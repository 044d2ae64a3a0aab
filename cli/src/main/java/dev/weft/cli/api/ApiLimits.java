package dev.weft.cli.api;

import java.time.Duration;

/**
 * What one request may take. {@code openapi.json} and docs/api.md state the same.
 *
 * @param requests those that are being read, wait or are worked on at one time
 * @param threads those that align at one time
 * @param time from the start of a request to the start of its answer
 */
public record ApiLimits(int requests, int threads, Duration time) {
  static final int BODY_BYTES = 2 << 20;
  static final int PAIRS = 1000;
  static final long WORK = 4_000_000;

  /** A request holds its body, and then its answer, which can be twenty times as large. */
  private static final long HEAP_PER_REQUEST = 8L * BODY_BYTES;

  public static ApiLimits of(int threads) {
    long fitting = Runtime.getRuntime().maxMemory() / 3 / HEAP_PER_REQUEST;
    return new ApiLimits(
        (int) Math.max(16, Math.min(fitting, Math.max(64, 4 * threads))),
        threads,
        Duration.ofSeconds(10));
  }

  /** A label costs about as much as a source word. */
  static long workOf(int sourceTokens, int targetTokens, int labels) {
    return (sourceTokens + labels + 16L) * (targetTokens + 16);
  }
}
