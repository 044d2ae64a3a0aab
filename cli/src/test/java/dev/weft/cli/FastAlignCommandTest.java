package dev.weft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class FastAlignCommandTest extends Folder {
  @Test
  void runsTheUsualScriptWithOnlyTheNamesChanged() throws IOException {
    Run forward = Run.weft("fast_align", "-i", Run.SAMPLE, "-d", "-o", "-v", "-I", 5);
    Run reverse = Run.weft("fast_align", "-i", Run.SAMPLE, "-dovr");

    assertThat(forward.err()).hasLineCount(1).contains("-d -o -v -I: no effect");
    assertThat(forward.lines().get(2)).isEqualTo("0-0 1-1 3-2 4-3 5-4 2-5 6-6");
    assertThat(reverse.lines().get(2)).isEqualTo("0-0 1-1 2-5 3-2 4-3 5-4 6-6");
    assertThat(
            Run.weft(
                    "atools",
                    "-i",
                    file("f", forward.out()),
                    "-j",
                    file("r", reverse.out()),
                    "-c",
                    "grow-diag-final-and")
                .lines())
        .hasSize(241)
        .contains(reverse.lines().get(2));
  }

  @Test
  void savesATableAndForceAlignsWithIt() throws IOException {
    Path table = folder.resolve("table");
    assertThat(Run.weft("fast_align", "-i", Run.SAMPLE, "-s", "-p", table).lines().get(0))
        .matches("0-0 1-1 2-2 3-3 4-4 \\|\\|\\| -0\\.\\d+");
    assertThat(Files.readAllLines(table)).contains("dog\tHund\t0");

    Run forced =
        Run.withInput(
            "the dog ||| der Hund\n".getBytes(UTF_8),
            "fast_align",
            "-i",
            "-",
            "-d",
            "-T",
            4,
            "-m",
            1,
            "-f",
            table);

    assertThat(forced.lines().get(0))
        .matches("the dog \\|\\|\\| der Hund \\|\\|\\| 0-0 1-1 \\|\\|\\| -0\\.\\d+");
    Run.weft("fast_align", "-i", Run.SAMPLE, "-f", file("other", "a\tb\t0\n"))
        .failsWith(1, "other.weft");
  }
}
