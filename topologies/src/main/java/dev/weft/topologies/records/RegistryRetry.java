package dev.weft.topologies.records;

import dev.weft.schemas.RegistryUnavailableException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Waits for a schema registry that is down. No record is to blame for that, so none is rejected.
 */
public final class RegistryRetry {
  private static final Logger LOG = LoggerFactory.getLogger(RegistryRetry.class);
  private static final long MAX_PAUSE_MS = 2000;
  private static final int ATTEMPTS_PER_WARNING = 15;

  private final CountDownLatch stopped = new CountDownLatch(1);
  private final AtomicInteger waiting = new AtomicInteger();

  /** Repeats a call until the registry answers, or until {@link #stop}. */
  public <T> T call(Supplier<T> call) {
    try {
      return call.get();
    } catch (RegistryUnavailableException e) {
      waiting.incrementAndGet();
      try {
        return repeat(call, e);
      } finally {
        waiting.decrementAndGet();
      }
    }
  }

  private <T> T repeat(Supplier<T> call, RegistryUnavailableException first) {
    RegistryUnavailableException last = first;
    for (int attempt = 0; ; attempt++) {
      if (attempt % ATTEMPTS_PER_WARNING == 0) {
        LOG.warn("{}; trying again", last.getMessage());
      }
      if (pause(Math.min(MAX_PAUSE_MS, 100L * (attempt + 1)))) {
        throw last;
      }
      try {
        return call.get();
      } catch (RegistryUnavailableException e) {
        last = e;
      }
    }
  }

  private boolean pause(long milliseconds) {
    try {
      return stopped.await(milliseconds, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    }
  }

  /** Whether a thread is waiting for the registry now. */
  public boolean isWaiting() {
    return waiting.get() > 0;
  }

  /** Makes waiting calls throw, so that their records stay uncommitted and are read again. */
  public void stop() {
    stopped.countDown();
  }
}
