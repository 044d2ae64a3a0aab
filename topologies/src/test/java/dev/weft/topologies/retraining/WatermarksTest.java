package dev.weft.topologies.retraining;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.weft.alignment.text.Languages;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

class WatermarksTest {
  private static final Languages GERMAN = new Languages("en", "de");

  private final Samples samples = new Samples(1, partition -> null);
  private final Map<Languages, Extent> extents = new HashMap<>();
  private final Watermarks watermarks = new Watermarks(samples);

  private void look(long input, long written, long stored) {
    samples.opened(0, extents);
    extents.put(GERMAN, new Extent(0, stored, 0));
    watermarks.look(Map.of(7, input), Map.of(0, written), Map.of(0, stored));
  }

  @Test
  void inputCountsAsSampledOnceAllThatWasRoutedByThenIsStored() {
    look(100, 50, 10);
    look(200, 90, 49);
    assertThat(watermarks.sampled(0)).isEmpty();

    look(300, 130, 95);
    assertThat(watermarks.sampled(0)).containsExactly(entry(7, 100L));

    look(400, 170, 170);
    assertThat(watermarks.sampled(0)).containsExactly(entry(7, 400L));
  }

  @Test
  void aRoundThatTookPartOfTheBacklogCoversOnlyInputThatItHasAllOf() {
    look(100, 50, 50);
    look(200, 90, 90);
    look(300, 90, 90);

    assertThat(watermarks.before(GERMAN, 49)).isEmpty();
    assertThat(watermarks.before(GERMAN, 89)).containsExactly(entry(7, 100L));
    assertThat(watermarks.before(GERMAN, 90)).containsExactly(entry(7, 300L));
  }
}
