package dev.weft.topologies.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.topologies.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import org.apache.kafka.common.Uuid;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StateSealTest {
  private static final Instant SEALED = Instant.parse("2026-12-21T00:00:00Z");

  @TempDir Path root;
  private StateSeal seal;

  @BeforeEach
  void copyAFolderWithASealOfFormat1() throws IOException {
    Fixtures.copy("seal-1", root);
    seal = new StateSeal(root.resolve("weft"), Map.of("models", new Uuid(1, 2)));
  }

  @Test
  void holdsForOneStart() throws IOException {
    assertThat(seal.open(SEALED)).isEmpty();
    assertThat(seal.open(SEALED)).contains("no clean stop is on record");
    seal.seal(SEALED);
    Files.writeString(root.resolve("weft/.lock"), "");
    assertThat(seal.open(SEALED)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"a stone", "a stor", "gone", "one more"})
  void breaksWithAnyChangeToAStore(String change) throws IOException {
    Path table = root.resolve("weft/global/table");
    switch (change) {
      case "gone" -> Files.delete(table);
      case "one more" -> Files.writeString(table.resolveSibling("table2"), "");
      default -> Files.writeString(table, change);
    }
    assertThat(seal.open(SEALED)).get().asString().contains("global/table", "has changed");
  }

  @Test
  void isNoGoodForAnotherTopicOfTheSameName() throws IOException {
    assertThat(new StateSeal(root.resolve("weft"), Map.of("models", new Uuid(1, 3))).open(SEALED))
        .contains("it belongs to another topic named models");
  }

  @Test
  void expiresBeforeTombstonesDo() throws IOException {
    assertThat(seal.open(SEALED.plusSeconds(1))).get().asString().contains("last used");
  }

  @Test
  void isNoGoodIfItIsCutShortItself() throws IOException {
    byte[] whole = Files.readAllBytes(root.resolve("weft.seal"));
    for (int length = 0; length < whole.length - 1; length++) {
      Files.write(root.resolve("weft.seal"), Arrays.copyOf(whole, length));
      assertThat(seal.open(SEALED)).as("%d bytes", length).isPresent();
    }
  }
}
