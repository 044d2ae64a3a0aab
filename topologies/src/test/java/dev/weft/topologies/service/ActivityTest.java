package dev.weft.topologies.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.alignment.text.Languages;
import dev.weft.avro.AlignedPair;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ActivityTest {
  @Test
  void theRateIsThatOfTheLastMinuteAndAnEmptyQueueIsForgotten() {
    AtomicLong seconds = new AtomicLong(-5);
    Activity activity = new Activity(() -> seconds.get() * 1_000_000_000);
    Languages german = new Languages("en", "de");
    AlignedPair result = new AlignedPair();
    result.setScore(1);
    IntStream.range(0, 30).forEach(n -> activity.aligned(german, result));
    seconds.addAndGet(9);
    assertThat(activity.of(german).rate()).isEqualTo(3);
    seconds.addAndGet(51);
    assertThat(activity.of(german).rate()).isZero();
    assertThat(activity.of(german).scores()).endsWith(30L);
    assertThat(activity.recent()).hasSize(20);

    activity.waitingChanged(Languages.UNKNOWN, 2);
    assertThat(activity.of(Languages.UNKNOWN).waiting()).isEqualTo(2);
    activity.waitingChanged(Languages.UNKNOWN, -2);
    assertThat(activity.languages()).containsExactly(german);
  }
}
