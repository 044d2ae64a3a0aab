package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.alignment.text.Languages;
import dev.weft.topologies.service.AlignmentService;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RetrainingOnABrokerTest extends BrokerTest {
  @Test
  void pairsUnderAnotherFormOfATagAddToItsModel() throws Exception {
    weft.publish(Deployment.train(Deployment.GERMAN, Deployment.SAMPLE.subList(0, 100)));
    weft.sendAll(new Languages("eng_Latn", "de-AT"), Deployment.SAMPLE.subList(100, 150));

    assertThat(retrain("--min-score", 0).err()).contains("en-de: published");
    assertThat(Run.weft("models", "list", weft.options()).out()).doesNotContain("eng");
  }

  @Test
  void pairsSentBeforeAnyModelAreAlignedOnceTheJobPublishesOne() throws Exception {
    try (AlignmentService service = startService(weft.cluster)) {
      Run.weft(
              "send",
              weft.options(),
              "-i",
              file("in", Files.readString(Path.of(Run.SAMPLE)) + "no separator\n"))
          .lines();
      assertThat(Run.weft("read", weft.options(), "--rejected", "-n", 1).lines().get(0))
          .contains("\"id\":\"242\"", "empty_side");
      assertThat(Run.weft("read", weft.options()).lines()).isEmpty();

      assertThat(retrain().err()).contains("und-und: published", "241 pairs");

      assertThat(Run.weft("read", weft.options(), "-n", 241).lines())
          .containsExactlyInAnyOrderElementsOf(
              Run.weft("align", "-i", Run.SAMPLE, "--output-format", "jsonl").lines());
      assertThat(service.whyNotAlive()).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"classic", "streams"})
  void streamLeavesTheWorkToAlignersThatAreRunning(String protocol) throws Exception {
    weft.publish(Deployment.train(Deployment.GERMAN, Deployment.SAMPLE));
    try (AlignmentService service = startService(weft.with("group.protocol", protocol))) {
      awaitReady(service);
      Run run =
          Run.weft(
              "stream",
              weft.options(),
              "-i",
              file("in", "the dog ||| der Hund\n"),
              "--source-lang",
              "en",
              "--target-lang",
              "de");
      assertThat(run.lines()).containsExactly("0-0 1-1");
      assertThat(run.err()).contains("own aligners");
    }
  }
}
