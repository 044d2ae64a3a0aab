package dev.weft.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.alignment.encoders.EncoderId;
import dev.weft.alignment.pipeline.Alignment;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Pair;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Opens a model of each released format. The first three were trained with every voter of their
 * time on the first 30 pairs of the sample, and the last was then updated with ten more. None may
 * ever be written again.
 */
class ReleasedFormatsTest {
  private static final Pair PAIR =
      Pair.of("The old man reads a book .", "Der alte Mann liest ein Buch .");

  @ParameterizedTest
  @CsvSource({
    "format-1, 0277ab9e01298fac",
    "format-2, 3c3e82fd4f5846e0",
    "format-2-updated, 7815a9f561a06382"
  })
  void opens(String folder, String version) throws IOException {
    VersionedModel stored = load(folder);
    assertThat(stored.version()).isEqualTo(version);
    assertThat(stored.model().align(PAIR).links()).hasToString("0-0 1-1 2-2 3-3 4-4 5-5 6-6");
    // Writing it decodes every section.
    assertThat(ModelFile.of(stored.model()).read().model().align(PAIR).links())
        .isEqualTo(stored.model().align(PAIR).links());
  }

  /**
   * Trained with the preset best on the first 120 pairs, with Weft's own links as an import. Its
   * gold links are model-labelled: the same, less the last link of each pair.
   */
  @Test
  void opensOneWithASecondPassALearntScoreAndAJudgedImport() throws IOException {
    VersionedModel stored = load("format-2-scored");
    Alignment result = stored.model().align(PAIR);
    assertThat(stored.version()).isEqualTo("c7f92b92ad5fc4a9");
    assertThat(result.links()).hasToString("0-0 1-1 2-2 3-3 4-4 5-5");
    assertThat(result.confidence(3)).isEqualTo(0.9996f);
    assertThat(result.score()).isEqualTo(0.8792f);
  }

  /** Trained on every two of the first 40 pairs, joined, and updated with the next 40. */
  @Test
  void opensOneWhoseSecondPassAdaptedToAnUpdate() throws IOException {
    VersionedModel stored = load("format-2-adapted");
    Alignment result = stored.model().align(PAIR);
    assertThat(stored.version()).isEqualTo("fe985a55f5024c33");
    assertThat(result.links()).hasToString("0-0 1-1 2-2 3-3 4-4 5-5 6-6");
    assertThat(result.confidence(1)).isEqualTo(0.8985f);
  }

  @Test
  void opensOneWithAnEncoderAndSaysWhatAligningTakes() throws IOException {
    Model model =
        ModelFolder.load(Path.of("../cli/src/test/resources/released/0.3.0/encoder")).model();

    assertThat(model.description().encoders())
        .extracting(EncoderId::origin)
        .containsExactly("/tiny-encoder");
    assertThatThrownBy(() -> model.align(PAIR))
        .hasMessageEndingWith("needs dev.weft:weft-encoder on the class path");
  }

  /** This module's tests have no other of Weft's on their class path than those that it needs. */
  @Test
  void opensEveryModelThatAReleaseWrote() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("../cli/src/test/resources/released"))) {
      assertThat(
              files
                  .filter(
                      file -> file.endsWith("model.weft") && !file.endsWith("encoder/model.weft"))
                  .map(Path::getParent))
          .hasSize(10)
          .allSatisfy(
              folder ->
                  assertThat(ModelFolder.load(folder).model().align(PAIR).links().toString())
                      .startsWith("0-0 1-1"));
    }
  }

  /** Trained on the first 30 pairs, with the voter of the examples. */
  @Test
  void oneWithAVoterThatIsMissingSaysWhichJarItNeeds() {
    assertThatThrownBy(() -> load("added-voter-1"))
        .isInstanceOf(ModelFormatException.class)
        .hasMessageContaining(
            "model.weft needs the voter acronyms, which is in weft-example-voter.jar");
  }

  /** Trained on the same pairs, with a confidence curve that is flat at a half. */
  @Test
  void opensOneWithSettingsOfItsOwn() throws IOException {
    assertThat(load("settings-1").model().align(PAIR).confidence(0)).isEqualTo(0.5f);
  }

  private static VersionedModel load(String folder) throws IOException {
    return ModelFolder.load(Path.of("src/test/resources", folder));
  }
}
