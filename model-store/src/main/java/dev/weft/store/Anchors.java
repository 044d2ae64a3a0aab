package dev.weft.store;

import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.io.InputStream;
import java.util.OptionalLong;
import java.util.SplittableRandom;

/**
 * Places in a file that can be found again in a changed copy. They are chosen by their content, so
 * bytes that are inserted before one do not hide it.
 */
final class Anchors {
  private static final long[] GEAR = new SplittableRandom(1).longs(256).toArray();

  /** One place in 1,024 is an anchor. Its hash depends on the 32 bytes up to it. */
  private static final int RARITY_BITS = 10;

  private static final int BLOCK_BYTES = 1 << 20;
  private static final int MIN_WITNESSES = 3;
  private static final long AMBIGUOUS = -1;

  private final Long2LongMap places = new Long2LongOpenHashMap();

  Anchors(InputStream file) throws IOException {
    places.defaultReturnValue(AMBIGUOUS);
    long start = 0;
    for (byte[] block = file.readNBytes(BLOCK_BYTES);
        block.length > 0;
        block = file.readNBytes(BLOCK_BYTES)) {
      scan(
          block,
          start,
          (hash, place) -> places.put(hash, places.containsKey(hash) ? AMBIGUOUS : place));
      start += block.length;
    }
  }

  /** Where a block of the changed copy most likely began in this file, if enough of it is there. */
  OptionalLong originOf(byte[] block) {
    LongArrayList origins = new LongArrayList();
    scan(
        block,
        0,
        (hash, place) -> {
          long before = places.get(hash);
          if (before != AMBIGUOUS) {
            origins.add(before - place);
          }
        });
    return origins.size() < MIN_WITNESSES
        ? OptionalLong.empty()
        : origins.longStream().sorted().skip(origins.size() / 2).findFirst();
  }

  private static void scan(byte[] block, long start, Found found) {
    long hash = 0;
    for (int at = 0; at < block.length; at++) {
      hash = (hash << 2) + GEAR[block[at] & 0xFF];
      if (hash >>> (Long.SIZE - RARITY_BITS) == 0) {
        found.at(hash, start + at);
      }
    }
  }

  private interface Found {
    void at(long hash, long place);
  }
}
