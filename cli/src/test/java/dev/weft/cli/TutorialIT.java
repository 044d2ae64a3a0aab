package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/**
 * Runs the commands of the tutorial, and then those of the page on voters, as they are printed, but
 * on free ports, and holds their output to the block that follows each. The build has made the
 * archive that the tutorial starts from.
 */
class TutorialIT extends Folder {
  @Test
  void printsWhatThePageSays() throws Exception {
    String page =
        Files.readString(Path.of("../docs/tutorial.md"))
            + Files.readString(Path.of("../docs/voters.md"));
    for (String port : List.of("9092", "9464", "8080")) {
      page = page.replace(port, String.valueOf(WeftProcess.freePort()));
    }
    List<MatchResult> steps =
        Pattern.compile("(?s)```sh\n(.*?)```(?:\\s*```text\n(.*?)```)?")
            .matcher(page)
            .results()
            .skip(1)
            .toList();
    Files.createSymbolicLink(folder.resolve("cli"), Path.of("").toAbsolutePath());
    StringBuilder script =
        new StringBuilder("set -e\ntrap 'kill $(jobs -p) 2>/dev/null || true; wait' EXIT\n");
    for (int n = 0; n < steps.size(); n++) {
      script.append("{\n%s} >'%s'\n".formatted(steps.get(n).group(1), folder.resolve("out" + n)));
    }
    ProcessBuilder shell =
        new ProcessBuilder("bash", "-c", script.toString())
            .directory(folder.toFile())
            .redirectError(folder.resolve("err").toFile());
    shell.environment().keySet().removeIf(name -> name.matches("(?i)WEFT_.*|.*_proxy"));

    Process run = shell.start();
    try {
      assertThat(run.waitFor(10, TimeUnit.MINUTES)).isTrue();
    } finally {
      run.descendants().forEach(ProcessHandle::destroyForcibly);
      run.destroyForcibly();
    }

    assertThat(run.exitValue()).as(Files.readString(folder.resolve("err"))).isZero();
    assertThat(steps).hasSizeGreaterThan(8);
    for (int n = 0; n < steps.size(); n++) {
      if (steps.get(n).group(2) != null) {
        assertThat(Files.readString(folder.resolve("out" + n)))
            .as(steps.get(n).group(1))
            .isEqualTo(steps.get(n).group(2));
      }
    }
  }
}
