package dev.weft.server.api;

import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** A part of the heap, which requests take their turns at. Thread-safe. */
final class Room {
  private static final int UNIT_BYTES = 1 << 10;

  final long bytes;
  private final Semaphore free;

  Room(long bytes) {
    this.bytes = bytes;
    free = new Semaphore(units(bytes), true);
  }

  private static int units(long bytes) {
    return (int) Math.min(Integer.MAX_VALUE, bytes / UNIT_BYTES);
  }

  /** Refuses what could never fit. */
  void require(long needed, String what) {
    if (needed > bytes) {
      throw new Refusal(
          413,
          "too_much_memory",
          "%s needs about %d MB, and this server has %d MB for that; send less, or give the server a larger heap"
              .formatted(what, needed >> 20, bytes >> 20));
    }
  }

  /** Waits for so many bytes, or for the whole room if it is smaller. */
  Share take(long wanted, Deadline deadline) throws InterruptedException {
    int units = units(Math.min(wanted, bytes));
    if (!free.tryAcquire(units, deadline.nanosLeft(), TimeUnit.NANOSECONDS)) {
      throw deadline.missed();
    }
    return new Share(units);
  }

  /** What one request holds. */
  final class Share implements AutoCloseable {
    private int held;

    private Share(int units) {
      held = units;
    }

    synchronized void shrinkTo(long kept) {
      int less = Math.max(0, held - units(kept));
      held -= less;
      free.release(less);
    }

    @Override
    public void close() {
      shrinkTo(0);
    }
  }
}
