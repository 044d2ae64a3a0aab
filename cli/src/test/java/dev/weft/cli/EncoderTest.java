package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.weft.alignment.pipeline.Pair;
import dev.weft.avro.AlignedPair;
import dev.weft.encoder.StubHub;
import dev.weft.encoder.TinyEncoder;
import dev.weft.topologies.testing.WeftHarness;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** {@code --encoder}, with a tiny one that knows a few English and German words. */
class EncoderTest extends Folder {
  static final Pair CROSSED = Pair.of("Show hidden files", "Ausgeblendete Dateien anzeigen");
  static final String LINKS = "0-2 1-0 2-1";

  private Path encoder;
  private Path pair;

  @BeforeEach
  void save() throws IOException {
    encoder = new TinyEncoder(1).saveIn(folder.resolve("tiny"));
    pair = file("pair", CROSSED.source() + " ||| " + CROSSED.target() + "\n");
  }

  @Test
  void onePairIsEnoughAndTheWarningSaysSo() throws IOException {
    Path tagged = file("tagged", "Show <b>hidden</b> files ||| Ausgeblendete Dateien anzeigen\n");

    assertThat(Run.weft("align", "-i", pair, "--encoder", encoder).lines()).containsExactly(LINKS);
    assertThat(Run.weft("transfer", "-i", tagged, "--encoder", encoder))
        .isEqualTo(new Run(0, "<b>Ausgeblendete</b> Dateien anzeigen\n", ""));
    assertThat(Run.weft("transfer", "-i", tagged).err()).contains("--encoder small");
  }

  @Test
  void filterKeepsTheTranslationOfTwoPairs() throws IOException {
    Path two = file("two", "we drink tea ||| Katze frisst Fisch\nold house ||| alt Haus\n");

    assertThat(Run.weft("filter", "-i", two, "--encoder", encoder).lines())
        .containsExactly("old house ||| alt Haus");
  }

  @Test
  void aSavedModelRemembersItAndOneWithoutTakesIt() {
    Path with = folder.resolve("with");
    Path without = folder.resolve("without");
    Run.weft("train", "--encoder", encoder, "--encoder-layer", 2, "--model", with).lines();
    Run.weft("train", "-i", pair, "--model", without).lines();

    assertThat(Run.weft("align", "-i", pair, "--model", with).lines()).containsExactly(LINKS);
    assertThat(Run.weft("align", "-i", pair, "--model", without).lines()).doesNotContain(LINKS);
    assertThat(Run.weft("align", "-i", pair, "--model", without, "--encoder", encoder).lines())
        .containsExactly(LINKS);
  }

  @Test
  void anEncoderAloneReplacesNoModel() {
    Path model = folder.resolve("m");
    Run.weft("train", "-i", pair, "--model", model).lines();

    Run.weft("train", "--encoder", encoder, "--model", model).failsWith(2, "--from");
    Run.weft("train", "--encoder", encoder, "--from", model, "--model", model).lines();
    assertThat(Run.weft("align", "-i", pair, "--model", model).lines()).containsExactly(LINKS);
  }

  @Test
  void wrongOptionsGetOneLine() {
    Run.weft("align", "-i", pair, "--encoder-layer", 3).failsWith(2, "needs --encoder");
    Run.weft("align", "-i", pair, "--voters", "encoder").failsWith(2, "--encoder small");
    Run.weft("align", "-i", pair, "--encoder", folder).failsWith(1, "has no config.json");
    Run.weft("align", "-i", pair, "--encoder", "small").failsWith(1, "HF_HUB_OFFLINE is set");
  }

  @Test
  void twoProcessesMayRaceForTheDownload() throws Exception {
    try (StubHub hub = new StubHub(new TinyEncoder(1).files())) {
      Map<String, String> variables = variables(folder, hub);
      try (WeftProcess one =
              new WeftProcess(folder, variables, "align", "-i", pair, "--encoder", StubHub.MODEL);
          WeftProcess other =
              new WeftProcess(folder, variables, "align", "-i", pair, "--encoder", StubHub.MODEL)) {
        assertThat(List.of(one.finish().lines(), other.finish().lines()))
            .containsOnly(List.of(LINKS));
      }
      assertThat(hub.requests).containsOnlyOnce("store GET model.safetensors");
    }
  }

  /** For a process that has a cache of its own, and reaches only this Hub. */
  static Map<String, String> variables(Path home, StubHub hub) {
    return Map.of(
        "HF_HOME",
        home.toString(),
        "HF_HUB_CACHE",
        home.resolve("hub").toString(),
        "HF_ENDPOINT",
        hub.address(),
        "HF_HUB_OFFLINE",
        "0",
        "no_proxy",
        "*",
        "HF_TOKEN",
        "");
  }

  @Test
  void theHarnessAnswersANewLanguagePairAtOnce() throws IOException {
    try (WeftHarness weft = new WeftHarness()) {
      weft.send("waits", "en", "de", CROSSED.source(), CROSSED.target());
      assertThat(weft.aligned()).isEmpty();
      weft.useEncoder(encoder.toString());
      weft.send("new", "en", "lb", CROSSED.source(), CROSSED.target());
      weft.train("en", "de", List.of("old house ||| alt Haus"));
      weft.send("learnt", "en", "de", CROSSED.source(), CROSSED.target());

      List<AlignedPair> results = weft.aligned();
      assertThat(results)
          .extracting(AlignedPair::getId, AlignedPair::getTargetLang, EncoderTest::links)
          .containsExactly(
              tuple("waits", "de", LINKS), tuple("new", "lb", LINKS), tuple("learnt", "de", LINKS));
      assertThat(results.get(2).getModelVersion()).isNotEqualTo(results.get(0).getModelVersion());
    }
  }

  static String links(AlignedPair result) {
    return result.getLinks().stream()
        .map(link -> link.getSource() + "-" + link.getTarget())
        .collect(Collectors.joining(" "));
  }

  /** The stored model names a folder that is gone, so it goes by the checksum alone. */
  @Test
  void aStoredModelGivesItsLinksWithACopyOfItsEncoder() throws IOException {
    Path stored = Path.of("src/test/resources/released/0.3.0/encoder");
    Path copy = new TinyEncoder(3).saveIn(folder.resolve("copy"));

    assertThat(
            Run.weft(
                    "align",
                    "-i",
                    stored.resolve("pairs.txt"),
                    "--model",
                    stored,
                    "--encoder",
                    copy,
                    "--output-format",
                    "jsonl")
                .lines())
        .map(line -> line.replaceAll("(\"confidence\"|\"score\"):[^,}]*", ""))
        .isEqualTo(
            Files.readAllLines(stored.resolve("results.jsonl")).stream()
                .map(line -> line.replaceAll("(\"confidence\"|\"score\"):[^,}]*", ""))
                .toList());
  }
}
