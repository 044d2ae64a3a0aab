package dev.weft.topologies.recovery;

import dev.weft.store.time.Time;
import dev.weft.topologies.cluster.Layout;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps one part of a service running. There is one way back from every fault and every change to
 * the topics: stop, ready the topics, and start as if for the first time.
 */
public final class Supervisor {
  private static final Logger LOG = LoggerFactory.getLogger(Supervisor.class);
  private static final Duration FIRST_PAUSE = Duration.ofMillis(250);
  private static final int MAX_DOUBLINGS = 5;

  /** A run that lasts this long has got over what stopped those before it. */
  private static final Duration SETTLED = Duration.ofSeconds(30);

  private final String activity;
  private final Time time;
  private final Ground ground;
  private volatile @Nullable Running running;
  private volatile Ends ends = Ends.NONE;

  /** The activity, such as "aligning", is for the log. */
  public Supervisor(String activity, Time time, Ground ground) {
    this.activity = activity;
    this.time = time;
    this.ground = ground;
  }

  /**
   * Repeats a run until the thread is interrupted, or until a fault that cannot pass. What fails
   * before the first run is open is thrown too, as it is most likely a mistake in the call.
   */
  public void keepRunning(Opener opener) throws IOException, InterruptedException {
    Layout layout = ground.ready();
    Run run = opener.open(layout);
    while (true) {
      String reason;
      try {
        if (run == null) {
          layout = ground.readyAgain(layout);
          run = opener.open(layout);
        }
        reason = watch(run, layout);
        LOG.info("{} starts again, as {}", activity, reason);
      } catch (IOException | RuntimeException | InternalError e) {
        if (Thread.interrupted() || e instanceof CancellationException) {
          throw new InterruptedException();
        }
        if (Faults.isLasting(e)) {
          throw e;
        }
        reason = Faults.describe(e);
        LOG.warn("{} failed, and starts again: {}", activity, reason);
        LOG.debug("the failure", e);
      }
      run = null;
      ends = new Ends(ends.inARow() + 1, reason);
      try {
        time.sleep(FIRST_PAUSE.multipliedBy(1L << Math.min(MAX_DOUBLINGS, ends.inARow() - 1)));
      } catch (InterruptException e) {
        Thread.interrupted();
        throw new InterruptedException();
      }
    }
  }

  private String watch(Run run, Layout layout) throws InterruptedException {
    try (run;
        Watch topics = ground.watch(layout)) {
      running = new Running(topics, time.instant());
      try {
        return run.runUntil(topics.change());
      } finally {
        ends = recentEnds();
        running = null;
      }
    }
  }

  private Ends recentEnds() {
    Running now = running;
    return now != null && time.isPast(now.since(), SETTLED) ? Ends.NONE : ends;
  }

  /** The last reason, if several runs in a row have ended early. */
  public Optional<String> repeatedFailure() {
    return Optional.of(recentEnds())
        .filter(recent -> recent.inARow() > 1)
        .map(
            recent ->
                "%d starts in a row have ended, the last with: %s"
                    .formatted(recent.inARow(), recent.reason()));
  }

  /** Says so if the cluster has not answered for a while. */
  public Optional<String> silence() {
    return Optional.ofNullable(running).flatMap(now -> now.topics().silence());
  }

  private record Running(Watch topics, Instant since) {}

  private record Ends(int inARow, String reason) {
    static final Ends NONE = new Ends(0, "");
  }

  /** The topics that the part works on. */
  public interface Ground {
    Layout ready() throws IOException;

    /** The same after a run that had them like this. */
    Layout readyAgain(Layout before) throws IOException;

    Watch watch(Layout layout);
  }

  /**
   * Notices that a topic has grown, or has been deleted or created anew, or that nobody answers.
   */
  public interface Watch extends AutoCloseable {
    /** Completes with the first change. */
    CompletableFuture<String> change();

    Optional<String> silence();

    @Override
    void close();
  }

  /** Makes a run for the topics as they are now. */
  public interface Opener {
    Run open(Layout layout) throws IOException;
  }

  /** One life of the part. */
  public interface Run extends AutoCloseable {
    /** Works until a fault, which it throws, or until some other reason, which it returns. */
    String runUntil(CompletableFuture<String> change) throws InterruptedException;

    @Override
    void close();
  }
}
