package dev.weft.topologies.recovery;

import dev.weft.topologies.cluster.AdminCalls;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.Layout;
import dev.weft.topologies.cluster.TopicSetup;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledExecutorService;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The topics of one part of a service, on its cluster. */
public final class WatchedTopics implements Supervisor.Ground {
  private static final Logger LOG = LoggerFactory.getLogger(WatchedTopics.class);

  /** Whoever deletes a topic may want to create it again with settings of their own. */
  private static final Duration GRACE = Duration.ofSeconds(15);

  private static final Duration SILENT = Duration.ofSeconds(15);

  private final TopicSetup setup;
  private final Cluster cluster;
  private final Needs needs;

  public WatchedTopics(TopicSetup setup, Needs needs) {
    this.setup = setup;
    this.needs = needs;
    cluster = setup.cluster();
  }

  @Override
  public Layout ready() throws IOException {
    return needs.ensure(setup);
  }

  /** Deleted topics get some time to come back, before they are created. */
  @Override
  public Layout readyAgain(Layout before) throws IOException {
    Set<String> names = before.topics().keySet();
    try (AdminCalls calls = new AdminCalls(cluster)) {
      cluster.time().await(GRACE, () -> calls.layout(names).topics().size() == names.size());
    }
    return needs.ensure(
        new TopicSetup(cluster, before.of(cluster.topics().sentencePairs()).partitions()));
  }

  @Override
  public Supervisor.Watch watch(Layout layout) {
    return new Watch(layout);
  }

  /** Readies the topics of a part, which include the input. */
  public interface Needs {
    Layout ensure(TopicSetup setup) throws IOException;
  }

  /** It has a thread of its own, so that brokers that are away hold up nobody. */
  private final class Watch implements Supervisor.Watch {
    private final Layout layout;
    private final AdminCalls calls = new AdminCalls(cluster);
    private final CompletableFuture<String> change = new CompletableFuture<>();
    private final ScheduledExecutorService timer;
    private volatile Instant lastAnswer = cluster.time().instant();

    Watch(Layout layout) {
      this.layout = layout;
      timer = Background.everySecond("weft-topic-watch", this::look);
    }

    private void look() {
      try {
        layout.changeIn(calls.layout(layout.topics().keySet())).ifPresent(change::complete);
        lastAnswer = cluster.time().instant();
      } catch (KafkaException e) {
        LOG.debug("cannot look at the topics now", e);
      }
    }

    @Override
    public CompletableFuture<String> change() {
      return change.copy();
    }

    @Override
    public Optional<String> silence() {
      return Optional.of(cluster + " does not answer")
          .filter(why -> cluster.time().isPast(lastAnswer, SILENT));
    }

    @Override
    public void close() {
      timer.shutdownNow();
      calls.close();
    }
  }
}
