package dev.weft.server.api;

import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The cores and the heap, at which requests take turns. Thread-safe. */
final class Turns {
  private final Semaphore cores;

  /** For texts and answers. A request has its share of this before it waits for the other. */
  private final Room texts;

  private final Room work;

  Turns(ApiLimits limits) {
    cores = new Semaphore(limits.threads(), true);
    texts = new Room(limits.textBytes());
    work = new Room(limits.gridBytes());
  }

  /**
   * Waits for room for a request's texts.
   *
   * @param whenSent takes what is to be done once the answer has left
   */
  Room.Share admit(Batch request, Deadline deadline, Consumer<Runnable> whenSent)
      throws InterruptedException {
    texts.require(request.heapBytes(), "the request");
    Room.Share share = texts.take(request.heapBytes(), deadline);
    whenSent.accept(share::close);
    return share;
  }

  /** The most heap that one turn can have. */
  long bytes() {
    return work.bytes;
  }

  /** Refuses work that could never fit. */
  void require(long heapBytes, String what) {
    work.require(heapBytes, what);
  }

  /** Runs a job once it has a core and so much heap. */
  <T> T take(long heapBytes, Deadline deadline, Supplier<T> job) throws InterruptedException {
    try (Room.Share unused = work.take(heapBytes, deadline)) {
      if (deadline.nanosLeft() <= 0
          || !cores.tryAcquire(deadline.nanosLeft(), TimeUnit.NANOSECONDS)) {
        throw deadline.missed();
      }
      try {
        return job.get();
      } finally {
        cores.release();
      }
    }
  }
}
