package dev.weft.topologies.retraining;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.topologies.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReleasedSampleTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"sample-1", "sample-2"})
  void readsEachStoredFormatWhole(String fixture) throws IOException {
    Fixtures.copy(fixture, folder);
    List<String> lines = new ArrayList<>();

    assertThat(
            ReleasedSample.read(
                folder, pair -> lines.add(pair.getSource() + " ||| " + pair.getTarget())))
        .isEmpty();
    assertThat(lines)
        .containsExactlyInAnyOrderElementsOf(
            Files.readAllLines(Path.of("../examples/sample.en-de.txt")));
  }

  @Test
  void saysWhatIsDamaged() throws IOException {
    Fixtures.copy("sample-1", folder);
    Files.writeString(folder.resolve("CURRENT"), "MANIFEST-999999\n");

    assertThat(ReleasedSample.read(folder, pair -> {}))
        .hasValueSatisfying(why -> assertThat(why).contains("MANIFEST-999999"));
  }
}
