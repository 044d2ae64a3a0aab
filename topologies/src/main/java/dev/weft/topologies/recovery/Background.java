package dev.weft.topologies.recovery;

import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Threads for work that must not keep the process alive. */
public final class Background {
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

  /** Repeats a job, which must not throw, until the executor is shut down. */
  public static ScheduledExecutorService everySecond(String name, Runnable job) {
    ScheduledExecutorService thread = thread(name);
    Future<?> unused = thread.scheduleWithFixedDelay(job, 1, 1, TimeUnit.SECONDS);
    return thread;
  }
}
