package dev.weft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Headless Chromium. {@code .ci/run} installs it. */
final class Browser {
  private Browser() {}

  /** The page as it is once its scripts have run. */
  static String open(Object address, Path folder) throws IOException, InterruptedException {
    List<String> command =
        Run.words(
            System.getProperty("weft.chromium", "chromium"),
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--user-data-dir=" + folder.resolve("profile"),
            // Chromium does not start as root with its sandbox.
            System.getProperty("user.name").equals("root") ? List.of("--no-sandbox") : List.of(),
            "--virtual-time-budget=1500",
            "--dump-dom",
            address);
    Process browser =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    String page = new String(browser.getInputStream().readAllBytes(), UTF_8);
    assertThat(browser.waitFor()).isZero();
    return page;
  }
}
