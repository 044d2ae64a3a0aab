package dev.weft.topologies.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DriftTest {
  private static final float EXPECTED = 0.05f;

  private final Drift novelty = new Drift();
  private final Random random = new Random(1);
  private long nowMs;

  /** How many of some pairs of 30 words are held, if each word is unknown with this probability. */
  private long held(int pairs, double unknown, long modelPairs, int pauseMs) {
    return IntStream.range(0, pairs)
        .filter(
            n ->
                novelty.isPoorlyKnown(
                    random.doubles(30).filter(draw -> draw < unknown).count() / 30f,
                    EXPECTED,
                    modelPairs,
                    nowMs += pauseMs))
        .count();
  }

  @Test
  void holdsANewKindOfTextFromSoonAfterItsStartUntilSoonAfterItsEnd() {
    assertThat(held(10_000, EXPECTED, 1_000_000, 10)).isZero();
    assertThat(held(1000, 2 * EXPECTED, 1_000_000, 10)).isGreaterThan(930);
    assertThat(held(1000, EXPECTED, 1_000_000, 10)).isLessThan(200);
  }

  @Test
  void holdsPairsWhileTheyComeInNumbersThatWillChangeTheModel() {
    assertThat(held(1000, EXPECTED, 1000, 1000)).isZero();
    assertThat(held(1000, EXPECTED, 1000, 10)).isBetween(790L, 830L);
    nowMs += 20_000;
    assertThat(held(200, EXPECTED, 1000, 10)).isZero();
  }

  @Test
  void aLargerModelHoldsOnlyThoseWithUnknownWords() {
    held(30_000, EXPECTED, 64_000, 1);

    assertThat(held(1000, 0, 64_000, 1)).isZero();
    assertThat(held(1000, EXPECTED, 64_000, 1)).isBetween(700L, 850L);
    assertThat(held(1000, 0, 63_999, 1)).isEqualTo(1000);
  }
}
