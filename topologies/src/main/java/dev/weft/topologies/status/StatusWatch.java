package dev.weft.topologies.status;

import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.recovery.Background;
import dev.weft.topologies.recovery.Faults;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * The status for a server, which must answer soon, also while the cluster does not. It is read only
 * when it is asked for, once for all who ask together. Thread-safe.
 */
public final class StatusWatch implements AutoCloseable {
  private static final Duration FRESH = Duration.ofSeconds(1);
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  private final Cluster cluster;
  private final ScheduledExecutorService thread = Background.thread("weft-status");

  /** Only that thread touches it. */
  private @Nullable StatusReader reader;

  private @Nullable Future<Status> reading;
  private Instant begun = Instant.MIN;

  public StatusWatch(Cluster cluster) {
    this.cluster = cluster;
  }

  /** Throws why it cannot be had now. */
  public Status get() throws IOException, InterruptedException {
    try {
      return reading().get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException e) {
      throw new IOException(Faults.describe(e), e);
    } catch (TimeoutException e) {
      throw new IOException(
          "reading the topics of "
              + cluster
              + " takes over "
              + PATIENCE.toSeconds()
              + " s; ask again",
          e);
    }
  }

  private synchronized Future<Status> reading() {
    if (reading == null
        || (reading.isDone() && begun.plus(FRESH).isBefore(cluster.time().instant()))) {
      begun = cluster.time().instant();
      reading = thread.submit(this::read);
    }
    return reading;
  }

  private Status read() {
    try {
      if (reader == null || reader.isStale()) {
        closeReader();
        reader = new StatusReader(cluster);
      }
      return reader.read();
    } catch (RuntimeException e) {
      closeReader();
      throw e;
    }
  }

  private void closeReader() {
    // Kafka's clients refuse to close on an interrupted thread.
    Thread.interrupted();
    if (reader != null) {
      reader.close();
      reader = null;
    }
  }

  @Override
  public synchronized void close() {
    if (reading != null) {
      reading.cancel(true);
    }
    thread.execute(this::closeReader);
    thread.shutdown();
  }
}
