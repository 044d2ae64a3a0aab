package dev.weft.topologies.recovery;

import dev.weft.topologies.cluster.AdminCalls;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.Layout;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledExecutorService;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Notices that a topic has grown, or has been deleted or created anew, or that nobody answers. */
final class TopicWatch implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(TopicWatch.class);

  /** Whoever deletes a topic may want to create it again with settings of their own. */
  private static final Duration GRACE = Duration.ofSeconds(15);

  private final Layout layout;
  private final AdminCalls calls;
  private final CompletableFuture<String> change = new CompletableFuture<>();
  private final ScheduledExecutorService timer;
  private volatile Instant lastAnswer = Instant.now();

  /** Watches on a thread of its own, so that brokers that are away hold up nobody. */
  TopicWatch(Cluster cluster, Layout layout) {
    this.layout = layout;
    calls = new AdminCalls(cluster);
    timer = Background.everySecond("weft-topic-watch", this::look);
  }

  private void look() {
    try {
      layout.changeIn(calls.layout(layout.topics().keySet())).ifPresent(change::complete);
      lastAnswer = Instant.now();
    } catch (KafkaException e) {
      LOG.debug("cannot look at the topics now", e);
    }
  }

  /** Completes with the first change. */
  CompletableFuture<String> change() {
    return change.copy();
  }

  Instant lastAnswer() {
    return lastAnswer;
  }

  /** Gives deleted topics some time to come back, before the caller creates them. */
  static void awaitReturn(Cluster cluster, Layout before) throws InterruptedException {
    Set<String> names = before.topics().keySet();
    Instant deadline = Instant.now().plus(GRACE);
    try (AdminCalls calls = new AdminCalls(cluster)) {
      while (calls.layout(names).topics().size() < names.size()
          && Instant.now().isBefore(deadline)) {
        Thread.sleep(200);
      }
    }
  }

  @Override
  public void close() {
    timer.shutdownNow();
    calls.close();
  }
}
