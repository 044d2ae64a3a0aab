package dev.weft.cli.console;

import dev.weft.alignment.parallel.Progress;
import java.io.PrintStream;
import java.time.Duration;
import java.util.Locale;
import java.util.function.LongSupplier;

/** Standard error: messages, and on a terminal a progress bar with the rate and the time left. */
public final class Terminal implements Progress {
  private static final long REDRAW_NANOS = Duration.ofMillis(100).toNanos();
  private static final int BAR_WIDTH = 16;
  private static final String CLEAR_LINE = "\r\033[K";

  private final Screen screen;
  private final boolean interactive;
  private final LongSupplier nanoTime;
  private String step = "";
  private long total;
  private long done;
  private long startedAt;
  private long drawnAt;
  private boolean drawn;

  public Terminal(PrintStream err, boolean interactive, LongSupplier nanoTime) {
    this(new StandardError(err), interactive, nanoTime);
  }

  public Terminal(Screen screen, boolean interactive, LongSupplier nanoTime) {
    this.screen = screen;
    this.interactive = interactive;
    this.nanoTime = nanoTime;
  }

  @Override
  public synchronized void begin(String step, long total) {
    this.step = step;
    this.total = total;
    done = 0;
    startedAt = nanoTime.getAsLong();
    draw();
  }

  @Override
  public synchronized void advance(long units) {
    done += units;
    if (interactive && nanoTime.getAsLong() - drawnAt >= REDRAW_NANOS) {
      draw();
    }
  }

  @Override
  public synchronized void note(String message) {
    clear();
    screen.note(message);
  }

  public boolean isInteractive() {
    return interactive;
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
    StringBuilder line = new StringBuilder(step);
    double rate = done * 1e9 / Math.max(1, drawnAt - startedAt);
    if (total > 0) {
      int filled = (int) (BAR_WIDTH * Math.min(done, total) / total);
      line.append(" [")
          .append("#".repeat(filled))
          .append("-".repeat(BAR_WIDTH - filled))
          .append("] ");
      line.append(100 * Math.min(done, total) / total).append('%');
    } else if (done > 0) {
      line.append(String.format(Locale.ROOT, " %,d", done));
    }
    if (done > 0) {
      line.append(String.format(Locale.ROOT, "  %,.0f pairs/s", rate));
    }
    if (done > 0 && total > 0) {
      long seconds = Math.round(Math.max(0, total - done) / rate);
      line.append(String.format(Locale.ROOT, "  %d:%02d left", seconds / 60, seconds % 60));
    }
    screen.bar(line.toString());
    drawn = true;
  }

  /** Where it all goes. */
  public interface Screen {
    /** In place of the last. An empty one takes the bar away. */
    void bar(String line);

    void note(String message);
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
  }
}
