package dev.weft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class EflomalCommandsTest extends Folder {
  @Test
  void writesIntoAFileThatTheCallerHoldsOpenAndOnlyIfAllowed() throws IOException {
    Path forward = file("forward", "old\n");
    Path scores = folder.resolve("scores");
    Path corpus = file("corpus", " ||| \n\nno bars\n" + Files.readString(Path.of(Run.SAMPLE)));
    List<Object> call =
        List.of("eflomal-align", "-i", corpus, "-f", forward, "-R", scores, "-m", 3);

    Run.weft(call).failsWith(1, "forward exists", "--overwrite");
    try (InputStream held = Files.newInputStream(forward)) {
      assertThat(Run.weft(call, "--overwrite").lines()).isEmpty();

      assertThat(new String(held.readAllBytes(), UTF_8).lines())
          .hasSize(244)
          .startsWith("", "", "", "0-0 1-1 2-2 3-3 4-4");
    }
    List<Double> costs = Files.readAllLines(scores).stream().map(Double::valueOf).toList();
    assertThat(costs).hasSize(244);
    assertThat(costs.get(0)).isPositive();
    assertThat(costs.get(3)).isNegative();
  }

  @Test
  void aFailedRunLeavesTheOutputAsItWas() throws IOException {
    Path forward = file("forward", "old\n");

    Run.weft(
            "eflomal-align",
            "-s",
            file("s", "a\nb\n"),
            "-t",
            file("t", "x\n"),
            "-f",
            forward,
            "--overwrite")
        .failsWith(1, "lines");

    Run.weft("eflomal-align", "-i", file("tabs", "a\tx\n"), "-f", forward, "--overwrite")
        .failsWith(1, "tabs:1", "|||");

    assertThat(forward).hasContent("old");
  }

  @Test
  void countsPriorsThatThenDecide() throws IOException {
    Path corpus = file("corpus", "a b ||| x y\n".repeat(9));
    Path links = file("links", "0-1 1-0\n".repeat(9));

    Run priors = Run.weft("eflomal-makepriors", "-i", corpus, "-f", links, "-r", links);

    assertThat(priors.lines())
        .startsWith("LEX\ta\ty\t9", "LEX\tb\tx\t9")
        .contains("FERF\ta\t1\t9", "FERR\tx\t1\t9", "HMMF\t2\t18", "HMMR\t-1\t9");
    assertThat(Run.weft("eflomal-align", "-i", corpus, "-r", "-").lines()).containsOnly("0-0 1-1");
    assertThat(
            Run.weft("eflomal-align", "-i", corpus, "-r", "-", "-p", file("p", priors.out()))
                .lines())
        .containsOnly("0-1 1-0");
    Run.weft("eflomal-makepriors", "-i", corpus, "-f", links, "-r", file("far", "0-2\n"))
        .failsWith(1, "far", "1");
  }
}
