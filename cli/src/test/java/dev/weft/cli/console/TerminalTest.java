package dev.weft.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class TerminalTest {
  private static String shown(boolean interactive) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    AtomicLong nanos = new AtomicLong();
    Terminal terminal = new Terminal(new PrintStream(err, true, UTF_8), interactive, nanos::get);
    terminal.begin("aligning", 100_000);
    nanos.set(Duration.ofSeconds(25).toNanos());
    terminal.advance(25_000);
    return err.toString(UTF_8);
  }

  @Test
  void showsTheRateAndTheTimeLeftOnATerminalOnly() {
    assertThat(shown(true)).endsWith("aligning [####------------] 25%  1,000 pairs/s  1:15 left");
    assertThat(shown(false)).isEmpty();
  }
}
