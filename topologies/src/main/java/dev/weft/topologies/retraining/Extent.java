package dev.weft.topologies.retraining;

import java.nio.ByteBuffer;

/**
 * The sequence numbers of a language pair's sample, which are in the order of arrival.
 *
 * @param next that of the next pair to come
 * @param changedAtMs when the last pair came
 */
record Extent(long first, long next, long changedAtMs) {
  static final Extent EMPTY = new Extent(0, 0, 0);

  /** Fewer pairs than this teach a model nothing, and most likely have a mistaken tag. */
  static final int FEWEST_FOR_A_MODEL = 10;

  long size() {
    return next - first;
  }

  byte[] encode() {
    return ByteBuffer.allocate(3 * Long.BYTES)
        .putLong(first)
        .putLong(next)
        .putLong(changedAtMs)
        .array();
  }

  static Extent decode(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    return new Extent(in.getLong(), in.getLong(), in.getLong());
  }
}
