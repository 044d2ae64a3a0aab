package dev.weft.topologies.service;

import dev.weft.store.time.Time;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The time that the tasks of one stream thread share. Kafka Streams gives every task its records
 * and runs every punctuator before it looks at the clock. Work that outlasts the transaction is
 * aborted and then done again, for ever.
 */
final class ThreadBudget {
  /** For one round of all the thread's punctuators. New pairs wait this long behind a drain. */
  private static final Duration DRAIN_ROUND = Duration.ofMillis(200);

  /** The rest is for the pair under way, the commit, and cores that are busy. */
  private static final int SHARE_OF_TIMEOUT = 5;

  private final Set<Object> draining = ConcurrentHashMap.newKeySet();
  private boolean inTransaction;
  private long deadline;
  private final Time time;

  ThreadBudget(Time time) {
    this.time = time;
  }

  void transactionBegan(Duration timeout) {
    inTransaction = true;
    deadline = time.nanos() + timeout.dividedBy(SHARE_OF_TIMEOUT).toNanos();
  }

  void transactionEnded() {
    inTransaction = false;
  }

  /** Whether no more pairs should be aligned until the thread has committed. */
  boolean isSpent() {
    return inTransaction && time.nanos() - deadline > 0;
  }

  /** A task's share of a round. It counts among those that drain until it is {@link #done}. */
  Duration slice(Object task) {
    draining.add(task);
    return DRAIN_ROUND.dividedBy(draining.size());
  }

  void done(Object task) {
    draining.remove(task);
  }
}
