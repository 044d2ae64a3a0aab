package dev.weft.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class TerminalTest {
  private static String shown(boolean interactive, int seconds) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    AtomicLong nanos = new AtomicLong();
    Terminal terminal = new Terminal(new PrintStream(err, true, UTF_8), interactive, nanos::get);
    terminal.begin("aligning", 100_000);
    nanos.set(Duration.ofSeconds(seconds).toNanos());
    terminal.advance(25_000);
    terminal.advance(1);
    return err.toString(UTF_8);
  }

  @Test
  void showsTheRateAndTheTimeLeftAsABarOnATerminal() {
    assertThat(shown(true, 25))
        .endsWith("aligning [####------------] 25%  1,000 pairs/s  1:15 left");
  }

  @Test
  void aLogGetsThemNowAndThen() {
    assertThat(shown(false, 25)).isEmpty();
    assertThat(shown(false, 2500).lines())
        .containsExactly("weft: aligning: 25,000 (25%), 10 pairs/s, 2:05:00 left");
  }

  @Test
  void aLogGetsNoLineOfAStepJustBegunOrRightAfterOneOfTheWhole() {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    AtomicLong nanos = new AtomicLong();
    Terminal terminal = new Terminal(new PrintStream(err, true, UTF_8), false, nanos::get);
    nanos.set(Duration.ofSeconds(40).toNanos());
    terminal.begin("reading", 0);
    terminal.advance(100);
    terminal.log("learning: 500,000");
    nanos.set(Duration.ofSeconds(50).toNanos());
    terminal.advance(100);
    nanos.set(Duration.ofSeconds(80).toNanos());
    terminal.advance(200);
    assertThat(err.toString(UTF_8).lines())
        .containsExactly("weft: learning: 500,000", "weft: reading: 400, 10 pairs/s");
  }
}
