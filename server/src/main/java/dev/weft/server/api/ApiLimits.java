package dev.weft.server.api;

import java.time.Duration;

/**
 * What one request may take. {@code openapi.json} and docs/api.md state the same.
 *
 * @param requests those that are being read, wait or are worked on at one time
 * @param threads those that align at one time
 * @param time from the start of a request to the start of its answer
 * @param heapBytes for all requests together
 */
public record ApiLimits(int requests, int threads, Duration time, long heapBytes) {
  static final int BODY_BYTES = 2 << 20;
  static final int PAIRS = 1000;
  static final long WORK = 4_000_000;

  // Of one document.
  static final int SENTENCES = 1000;
  static final int DOCUMENT_CHARS = 100_000;

  /** A body is held twice while it is read. The bodies get a sixth of the heap. */
  private static final long HEAP_PER_REQUEST = 6 * 2L * BODY_BYTES;

  public static ApiLimits of(int threads, long heapBytes) {
    return new ApiLimits(
        (int) Math.max(16, Math.min(heapBytes / HEAP_PER_REQUEST, Math.max(64, 4 * threads))),
        threads,
        Duration.ofSeconds(10),
        heapBytes);
  }

  /** For the pairs and the answers of all requests. */
  long textBytes() {
    return heapBytes / 3;
  }

  /** For the pairs that are being aligned. */
  long gridBytes() {
    return heapBytes / 2;
  }

  /** A label costs about as much as a source word. */
  static long workOf(int sourceTokens, int targetTokens, int labels) {
    return (sourceTokens + labels + 16L) * (targetTokens + 16);
  }
}
