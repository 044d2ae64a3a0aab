package dev.weft.topologies.recovery;

import dev.weft.schemas.RegistryUnavailableException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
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
  private final Map<Thread, String> waiting = new ConcurrentHashMap<>();

  /** Repeats a call until the registry answers, or until {@link #stop}. */
  public <T> T call(Supplier<T> call) {
    try {
      return call.get();
    } catch (RegistryUnavailableException e) {

      try {
        return repeat(call, e);
      } finally {
        waiting.remove(Thread.currentThread());
      }
    }
  }

  private <T> T repeat(Supplier<T> call, RegistryUnavailableException first) {
    RegistryUnavailableException last = first;
    for (int attempt = 0; ; attempt++) {
      waiting.put(Thread.currentThread(), String.valueOf(last.getMessage()));
      if (attempt % ATTEMPTS_PER_WARNING == 0 && stopped.getCount() > 0) {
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

  /** Why a thread is waiting for the registry, if one is. */
  public Optional<String> trouble() {
    return waiting.values().stream().findAny();
  }

  /** Makes waiting calls throw, so that their records stay uncommitted and are read again. */
  public void stop() {
    stopped.countDown();
  }
}
