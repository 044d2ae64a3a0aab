package dev.weft.cli.console;

import dev.weft.alignment.parallel.Progress;
import java.io.PrintStream;
import java.time.Duration;
import java.util.function.LongSupplier;

/**
 * Standard error: messages, and the rate and the time left; as a bar on a terminal, and now and
 * then as a line in a log.
 */
public final class Terminal implements Progress {
  private static final long REDRAW_NANOS = Duration.ofMillis(100).toNanos();
  private static final long LOG_NANOS = Duration.ofSeconds(30).toNanos();

  /** The rate of a step that has run for less than this says little. */
  private static final long RATE_NANOS = Duration.ofSeconds(1).toNanos();

  private static final String CLEAR_LINE = "\r\033[K";

  private final Screen screen;
  private final boolean interactive;
  private final LongSupplier nanoTime;
  private final long openedAt;
  private String step = "";
  private long total;
  private long done;
  private long before;
  private long startedAt;
  private long loggedAt;
  private long drawnAt;
  private boolean drawn;

  public Terminal(PrintStream err, boolean interactive, LongSupplier nanoTime) {
    this(new StandardError(err), interactive, nanoTime);
  }

  public Terminal(Screen screen, boolean interactive, LongSupplier nanoTime) {
    this.screen = screen;
    this.interactive = interactive;
    this.nanoTime = nanoTime;
    openedAt = nanoTime.getAsLong();
    loggedAt = openedAt;
  }

  @Override
  public void begin(String step, long total) {
    begin(step, total, 0);
  }

  /** The same for a step of which so much is done already. */
  public synchronized void begin(String step, long total, long before) {
    this.step = step;
    this.total = total;
    this.before = before;
    done = before;
    startedAt = nanoTime.getAsLong();
    draw();
  }

  @Override
  public synchronized void advance(long units) {
    done += units;
    long now = nanoTime.getAsLong();
    if (interactive && now - drawnAt >= REDRAW_NANOS) {
      draw();
    } else if (!interactive
        && units > 0
        && now - loggedAt >= LOG_NANOS
        && now - startedAt >= RATE_NANOS) {
      loggedAt = now;
      screen.log(step + ": " + new Pace(done, total, before, now - startedAt).asText());
    }
  }

  /** Progress of a whole, of which the steps are parts. A short run says nothing of it. */
  public synchronized void log(String line) {
    long now = nanoTime.getAsLong();
    if (now - openedAt >= LOG_NANOS) {
      loggedAt = now;
      clear();
      screen.log(line);
    }
  }

  /** Its clock. */
  public long nanos() {
    return nanoTime.getAsLong();
  }

  @Override
  public synchronized void note(String message) {
    clear();
    screen.note(message);
  }

  public void warn(String message) {
    note("warning: " + message);
  }

  /** Takes the bar off the screen until there is more progress. */
  public synchronized void clear() {
    if (drawn) {
      screen.bar("");
      drawn = false;
    }
  }

  private void draw() {
    if (!interactive) {
      return;
    }
    drawnAt = nanoTime.getAsLong();
    screen.bar(step + new Pace(done, total, before, drawnAt - startedAt).asBar());
    drawn = true;
  }

  /** Where it all goes. */
  public interface Screen {
    /** In place of the last. An empty one takes the bar away. */
    void bar(String line);

    void note(String message);

    /** Progress where there is no bar. */
    default void log(String line) {}
  }

  private record StandardError(PrintStream err) implements Screen {
    @Override
    public void bar(String line) {
      err.print(CLEAR_LINE + line);
      err.flush();
    }

    @Override
    public void note(String message) {
      err.println("weft: " + message);
    }

    @Override
    public void log(String line) {
      note(line);
    }
  }
}
