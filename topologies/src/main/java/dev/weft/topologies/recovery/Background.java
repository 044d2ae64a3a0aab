package dev.weft.topologies.recovery;

import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Threads for work that must not keep the process alive. */
public final class Background {
  private static final Logger LOG = LoggerFactory.getLogger(Background.class);

  private Background() {}

  /** An executor with one named daemon thread. */
  public static ScheduledExecutorService thread(String name) {
    return Executors.newSingleThreadScheduledExecutor(
        job -> {
          Thread thread = new Thread(job, name);
          thread.setDaemon(true);
          return thread;
        });
  }

  /** Repeats a job, also after it has failed, until the executor is shut down. */
  public static ScheduledExecutorService everySecond(String name, Runnable job) {
    return every(Duration.ofSeconds(1), name, job);
  }

  /** The same with another pause. */
  public static ScheduledExecutorService every(Duration pause, String name, Runnable job) {
    ScheduledExecutorService thread = thread(name);
    Future<?> unused =
        thread.scheduleWithFixedDelay(
            () -> {
              try {
                job.run();
              } catch (RuntimeException | InternalError e) {
                LOG.warn("{} failed: {}", name, Faults.describe(e));
              }
            },
            pause.toMillis(),
            pause.toMillis(),
            TimeUnit.MILLISECONDS);
    return thread;
  }
}
