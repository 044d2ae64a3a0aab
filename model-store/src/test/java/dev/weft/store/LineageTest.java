package dev.weft.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.avro.ModelManifest;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LineageTest {
  private Lineage lineage = new Lineage(Models.LANGUAGES, List.of(), Map.of());
  private String live = "none";

  private static ModelManifest manifest(String version, int chunks) {
    return new ModelManifest(version, 2, "", 0L, chunks, "default", 0L, 0L);
  }

  /** Publishes a file of 100 chunks, and says whether it went as a difference. */
  private boolean publish(String version, int differenceChunks) {
    boolean takes = lineage.takesDifference(manifest(version, 100), live, differenceChunks);
    lineage =
        lineage.plus(
            manifest(version, takes ? differenceChunks : 100),
            takes ? live : null,
            Optional.of(live));
    live = version;
    return takes;
  }

  @ParameterizedTest
  @CsvSource({"1, 16", "40, 6", "51, 1"})
  void storesAWholeVersionWhenTheChainIsLongOrLarge(int chunks, int period) {
    for (int n = 0; n < 100; n++) {
      assertThat(publish("v" + n, chunks)).as("v" + n).isEqualTo(n % period != 0);
      assertThat(lineage.keys()).hasSizeLessThanOrEqualTo(3 * 100 + 2 * 200);
      for (int kept = Math.max(0, n - 2); kept <= n; kept++) {
        assertThat(lineage.keysFor("v" + kept))
            .contains("chunk/en/de/v" + (kept - kept % period) + "/99")
            .hasSize(100 + kept % period * chunks);
      }
    }
  }

  @Test
  void aRollbackReturnsToWhatWasLiveAndAVersionThatIsThereIsStoredWhole() {
    List.of("a", "b", "c").forEach(version -> publish(version, 1));
    live = "a";
    publish("d", 1);
    assertThat(lineage.versions())
        .extracting(ModelManifest::getVersion)
        .containsExactly("d", "a", "c", "b");

    live = "c";
    assertThat(publish("b", 1)).isFalse();
    assertThat(lineage.keysFor("c")).contains("diff/en/de/c/0", "chunk/en/de/b/0").hasSize(101);
  }
}
