package dev.weft.alignment.internals.model;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import it.unimi.dsi.fastutil.longs.LongList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;

/** What a model has learnt from, as far as it remembers. Immutable. */
public final class History {
  private final long foundingPairs;

  /** The hashes of the pairs, oldest first. */
  private final long[] hashes;

  private History(long foundingPairs, long[] hashes) {
    this.foundingPairs = foundingPairs;
    this.hashes = hashes;
  }

  /** That of a model that was trained from nothing, and kept no hashes. */
  public static History unknown(Header model) {
    return new History(model.trainingPairs(), new long[0]);
  }

  /** The pairs of its training from nothing, before any update. */
  public long foundingPairs() {
    return foundingPairs;
  }

  /** Tells whether it remembers a pair's hash. */
  public LongPredicate asSet() {
    return new LongOpenHashSet(hashes)::contains;
  }

  public History plus(LongList more) {
    return new History(
        foundingPairs, LongStream.concat(Arrays.stream(hashes), more.longStream()).toArray());
  }

  /** With the newest hashes that fit in so many bytes. */
  public History newest(long bytes) {
    int first = (int) Math.max(0, hashes.length - bytes / Long.BYTES);
    return new History(foundingPairs, Arrays.copyOfRange(hashes, first, hashes.length));
  }

  public void write(BinaryOutput out) throws IOException {
    out.writeLong(foundingPairs);
    out.writeLongs(hashes);
  }

  public static History read(BinaryInput in) throws IOException {
    return new History(in.readLong(), in.readLongs());
  }
}
