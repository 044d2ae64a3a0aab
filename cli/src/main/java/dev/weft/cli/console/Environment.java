package dev.weft.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.alignment.messages.NamedOutput;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;

/** The process as a command sees it, so that a test can run one in its own. */
public record Environment(
    InputStream in,
    OutputStream out,
    Terminal terminal,
    Map<String, String> variables,
    Resources resources) {
  /** Prints one line on standard output. */
  public void print(String line) throws IOException {
    terminal.clear();
    new NamedOutput("standard output", out).write((line + "\n").getBytes(UTF_8));
  }
}
