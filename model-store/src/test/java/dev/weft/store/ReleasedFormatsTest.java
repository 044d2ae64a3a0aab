package dev.weft.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.alignment.pipeline.Pair;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/**
 * Opens a model of each released format. Each was trained with every voter on the first 30 pairs of
 * the sample, and must never be written again.
 */
class ReleasedFormatsTest {
  @Test
  void opensFormatOne() throws IOException {
    VersionedModel stored = ModelFolder.load(Path.of("src/test/resources/format-1"));
    Pair pair = Pair.of("The old man reads a book .", "Der alte Mann liest ein Buch .");
    assertThat(stored.version()).isEqualTo("0277ab9e01298fac");
    assertThat(stored.model().align(pair).links()).hasToString("0-0 1-1 2-2 3-3 4-4 5-5 6-6");
  }
}
