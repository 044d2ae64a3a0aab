package dev.weft.benchmarks;

import java.time.Duration;
import java.time.Instant;
import java.util.function.BooleanSupplier;

/** Every wait has an end. */
public final class Waiting {
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  private Waiting() {}

  public static void until(String what, BooleanSupplier condition) throws InterruptedException {
    Instant deadline = Instant.now().plus(PATIENCE);
    while (!condition.getAsBoolean()) {
      if (Instant.now().isAfter(deadline)) {
        throw new IllegalStateException(
            "waited " + PATIENCE.toMinutes() + " minutes in vain until " + what);
      }
      Thread.sleep(250);
    }
  }
}
