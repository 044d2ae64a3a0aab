package dev.weft.cli.resuming;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.cli.console.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SavedWorkTest {
  @TempDir Path folder;
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private final AtomicLong nanos = new AtomicLong();

  /** A save is due, and cannot be written. */
  private SavedWork blocked(boolean resumes) throws IOException {
    SavedWork work =
        SavedWork.in(
            new WorkFolder(folder),
            new Call(List.of(), Set.of()),
            resumes,
            new Terminal(new PrintStream(err, true, UTF_8), false, nanos::get));
    Files.delete(folder.resolve("state"));
    Files.createDirectories(folder.resolve("state/taken"));
    nanos.set(Duration.ofMinutes(1).toNanos());
    return work;
  }

  @Test
  void aRunThatDidNotAskToResumeOutlastsAFailedSave() throws IOException {
    SavedWork work = blocked(false);

    work.saveIfDue();
    work.saveIfDue();

    assertThat(err.toString(UTF_8)).hasLineCount(1).contains("going on without saving");
  }

  @Test
  void oneThatDidStops() throws IOException {
    assertThatThrownBy(blocked(true)::saveIfDue).isInstanceOf(IOException.class);
  }
}
