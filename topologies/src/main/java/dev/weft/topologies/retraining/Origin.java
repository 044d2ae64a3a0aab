package dev.weft.topologies.retraining;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What one version of a model has learnt of a job's sample.
 *
 * @param first the sequence number at which its training from nothing began, or {@link #ELSEWHERE}
 * @param end the pairs before this sequence number have had their round, under it or its ancestors
 * @param rolledBack the stretches before that whose rounds made versions that it does not descend
 *     from
 */
record Origin(String version, long first, long end, List<Stretch> rolledBack) {
  /** It descends from a model that the job did not train, or is not known to have trained. */
  static final long ELSEWHERE = -1;

  boolean isFromElsewhere() {
    return first == ELSEWHERE;
  }

  /** Whether a training from nothing on a sample would see all that it has learnt. */
  boolean liesWithin(Extent sample) {
    return !isFromElsewhere() && first >= sample.first();
  }

  /**
   * As it is live while the rounds have got to a sequence number. It missed those since its own.
   */
  Origin liveAt(long learnt) {
    return learnt <= end
        ? this
        : new Origin(
            version,
            first,
            learnt,
            Stream.concat(rolledBack.stream(), Stream.of(new Stretch(end, learnt))).toList());
  }

  /** That of a version which a round made of this one, or of this one if the round left it live. */
  Origin after(String made, long roundEnd) {
    return new Origin(made, first, Math.max(end, roundEnd), rolledBack);
  }

  /** That of a version that was trained from nothing in this one's place. */
  Origin anew(String made, Extent sample, long roundEnd) {
    return new Origin(made, sample.first(), roundEnd, rolledBack);
  }

  /** The parts of a stretch that have not been rolled back, in order. */
  List<Stretch> kept(long start, long stop) {
    List<Stretch> kept = new ArrayList<>();
    long from = start;
    for (Stretch gap : rolledBack) {
      kept.add(new Stretch(from, Math.min(stop, gap.start())));
      from = Math.max(from, gap.end());
    }
    kept.add(new Stretch(from, stop));
    return kept.stream().filter(stretch -> stretch.size() > 0).toList();
  }

  long countKept(long start, long stop) {
    return kept(start, stop).stream().mapToLong(Stretch::size).sum();
  }

  /** Sequence numbers, with the end exclusive. */
  record Stretch(long start, long end) {
    long size() {
      return end - start;
    }
  }
}
