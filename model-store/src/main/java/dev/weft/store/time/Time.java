package dev.weft.store.time;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.apache.kafka.common.errors.InterruptException;

/** The service's one clock. It is passed in, so that a test of a time-out takes no time. */
public interface Time extends InstantSource {
  /** The machine's. */
  Time SYSTEM =
      new Time() {
        @Override
        public Instant instant() {
          return Instant.now();
        }

        @Override
        public long nanos() {
          return System.nanoTime();
        }

        @Override
        public void sleep(Duration pause) {
          try {
            TimeUnit.NANOSECONDS.sleep(pause.toNanos());
          } catch (InterruptedException e) {
            throw new InterruptException(e);
          }
        }
      };

  /** For lengths of time. Unlike {@link #instant}, it never jumps. */
  long nanos();

  /** Throws {@link InterruptException}, as Kafka's clients do, if the thread is interrupted. */
  void sleep(Duration pause);

  default Duration since(Instant then) {
    return Duration.between(then, instant());
  }

  /** Whether so much time has passed since a moment. */
  default boolean isPast(Instant then, Duration length) {
    return since(then).compareTo(length) >= 0;
  }

  /**
   * Asks until a condition holds, and returns false if the patience runs out first. The pauses are
   * a tenth of the time so far, from 10 to 500 ms.
   */
  default boolean await(Duration patience, BooleanSupplier condition) {
    for (long started = nanos(); !condition.getAsBoolean(); ) {
      Duration waited = Duration.ofNanos(nanos() - started);
      if (waited.compareTo(patience) >= 0) {
        return false;
      }
      sleep(Duration.ofMillis(Math.max(10, Math.min(500, waited.toMillis() / 10))));
    }
    return true;
  }
}
