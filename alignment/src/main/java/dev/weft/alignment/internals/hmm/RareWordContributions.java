package dev.weft.alignment.internals.hmm;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.corpus.Corpus;
import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.corpus.Word;
import dev.weft.alignment.internals.groundwork.counts.Forgetting;
import dev.weft.alignment.internals.groundwork.counts.LongIndex;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.util.Arrays;

/**
 * What training pairs contributed to the counts of rare words, by the pairs' fingerprints. With it
 * a saved model leaves a training pair out just as training did, so such a pair cannot vouch for
 * itself. One pair's share of a frequent word is too small to be worth keeping.
 */
final class RareWordContributions {
  private static final int RARE = 10;
  private static final float MIN_COUNT = 0.002f;

  static final RareWordContributions EMPTY =
      new RareWordContributions(false, new long[0], new int[1], new int[0]);

  /** Whether a fingerprint hashes word ids, which last only until words are forgotten. */
  private final boolean byIds;

  // The oldest pair comes first.
  private final long[] fingerprints;
  private final int[] starts;
  private final int[] entries;
  private final LongIndex numbers;

  private RareWordContributions(boolean byIds, long[] fingerprints, int[] starts, int[] entries) {
    this.byIds = byIds;
    this.fingerprints = fingerprints;
    this.starts = starts;
    this.entries = entries;
    numbers = new LongIndex(fingerprints);
  }

  RareWordContributions plus(Corpus corpus, Contributions contributions) {
    RareWordContributions before = byIds ? EMPTY : this;
    LongArrayList fingerprints = new LongArrayList(before.fingerprints);
    IntArrayList starts = new IntArrayList(before.starts);
    IntArrayList entries = new IntArrayList(before.entries);
    for (int pair = 0; pair < corpus.size(); pair++) {
      Sentence source = corpus.source().sentence(pair);
      Sentence target = corpus.target().sentence(pair);
      Contribution own = contributions.of(pair);
      for (int at = own.start; at < own.end; at++) {
        int entry = own.entries[at];
        int rarer =
            Math.min(
                source.word(Contribution.source(entry)).frequency(),
                target.word(Contribution.target(entry)).frequency());
        if (rarer <= RARE && Contribution.count(entry) >= MIN_COUNT) {
          entries.add(entry);
        }
      }
      if (entries.size() > starts.topInt()) {
        fingerprints.add(Corpus.fingerprint(source, target, Word::hash));
        starts.add(entries.size());
      }
    }
    return new RareWordContributions(
        false, fingerprints.toLongArray(), starts.toIntArray(), entries.toIntArray());
  }

  /** Those of the newest pairs that fit, scaled as the counts are. */
  RareWordContributions after(Forgetting loss) {
    if (byIds) {
      return EMPTY;
    }
    int first = 0;
    while ((Long.BYTES + Integer.BYTES) * (long) (fingerprints.length - first)
            + Integer.BYTES * (long) (entries.length - starts[first])
        > loss.recallBytes()) {
      first++;
    }
    int dropped = starts[first];
    return new RareWordContributions(
        false,
        Arrays.copyOfRange(fingerprints, first, fingerprints.length),
        Arrays.stream(starts, first, starts.length).map(start -> start - dropped).toArray(),
        Arrays.stream(entries, dropped, entries.length)
            .map(entry -> Contribution.scaled(entry, loss.scale()))
            .toArray());
  }

  Contribution recall(Sentence source, Sentence target) {
    int n = numbers.find(Corpus.fingerprint(source, target, byIds ? Word::id : Word::hash));
    return n < 0 ? Contribution.UNSEEN : Contribution.of(entries, starts[n], starts[n + 1]);
  }

  void write(BinaryOutput out) throws IOException {
    out.writeBoolean(byIds);
    out.writeLongs(fingerprints);
    out.writeInts(starts);
    out.writeInts(entries);
  }

  static RareWordContributions read(BinaryInput in, boolean byIds) throws IOException {
    return new RareWordContributions(byIds, in.readLongs(), in.readInts(), in.readInts());
  }
}
