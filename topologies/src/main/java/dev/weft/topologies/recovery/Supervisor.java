package dev.weft.topologies.recovery;

import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.Layout;
import dev.weft.topologies.cluster.TopicSetup;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps one part of a service running. There is one way back from every fault and every change to
 * the topics: stop, ready the topics, and start as if for the first time.
 */
public final class Supervisor {
  private static final Logger LOG = LoggerFactory.getLogger(Supervisor.class);
  private static final Duration FIRST_PAUSE = Duration.ofMillis(250);
  private static final int MAX_DOUBLINGS = 5;

  /** A run that lasts this long has got over what stopped those before it. */
  private static final Duration SETTLED = Duration.ofSeconds(30);

  private static final Duration SILENT = Duration.ofSeconds(15);

  private final String activity;
  private final Cluster cluster;
  private final Needs needs;
  private final TopicSetup setup;
  private volatile @Nullable Running running;
  private volatile Ends ends = Ends.NONE;

  /** The activity, such as "aligning", is for the log. */
  public Supervisor(String activity, TopicSetup setup, Needs needs) {
    this.activity = activity;
    this.setup = setup;
    this.needs = needs;
    cluster = setup.cluster();
  }

  /**
   * Repeats a run until the thread is interrupted, or until a fault that cannot pass. What fails
   * before the first run is open is thrown too, as it is most likely a mistake in the call.
   */
  public void keepRunning(Opener opener) throws IOException, InterruptedException {
    Layout layout = needs.ensure(setup);
    Run run = opener.open(cluster, layout);
    while (true) {
      String reason;
      try {
        if (run == null) {
          TopicWatch.awaitReturn(cluster, layout);
          int partitions = layout.of(cluster.topics().sentencePairs()).partitions();
          layout = needs.ensure(new TopicSetup(cluster, partitions));
          run = opener.open(cluster, layout);
        }
        reason = watch(run, layout);
        LOG.info("{} starts again, as {}", activity, reason);
      } catch (IOException | RuntimeException | InternalError e) {
        if (Thread.interrupted() || e instanceof CancellationException) {
          throw new InterruptedException();
        }
        if (Faults.isLasting(e)) {
          throw e;
        }
        reason = Faults.describe(e);
        LOG.warn("{} failed, and starts again: {}", activity, reason);
        LOG.debug("the failure", e);
      }
      run = null;
      ends = new Ends(ends.inARow() + 1, reason);
      Thread.sleep(FIRST_PAUSE.toMillis() << Math.min(MAX_DOUBLINGS, ends.inARow() - 1));
    }
  }

  private String watch(Run run, Layout layout) throws InterruptedException {
    try (run;
        TopicWatch topics = new TopicWatch(cluster, layout)) {
      running = new Running(topics, Instant.now());
      try {
        return run.runUntil(topics.change());
      } finally {
        ends = recentEnds();
        running = null;
      }
    }
  }

  private Ends recentEnds() {
    Running now = running;
    return now != null && now.since().plus(SETTLED).isBefore(Instant.now()) ? Ends.NONE : ends;
  }

  /** The last reason, if several runs in a row have ended early. */
  public Optional<String> repeatedFailure() {
    return Optional.of(recentEnds())
        .filter(recent -> recent.inARow() > 1)
        .map(
            recent ->
                "%d starts in a row have ended, the last with: %s"
                    .formatted(recent.inARow(), recent.reason()));
  }

  /** Says so if the cluster has not answered for a while. */
  public Optional<String> silence() {
    return Optional.ofNullable(running)
        .filter(now -> now.topics().lastAnswer().plus(SILENT).isBefore(Instant.now()))
        .map(now -> cluster + " does not answer");
  }

  private record Running(TopicWatch topics, Instant since) {}

  private record Ends(int inARow, String reason) {
    static final Ends NONE = new Ends(0, "");
  }

  /** Readies the topics of a part, which include the input. */
  public interface Needs {
    Layout ensure(TopicSetup setup) throws IOException;
  }

  /** Makes a run for the topics as they are now. */
  public interface Opener {
    Run open(Cluster cluster, Layout layout) throws IOException;
  }

  /** One life of the part. */
  public interface Run extends AutoCloseable {
    /** Works until a fault, which it throws, or until some other reason, which it returns. */
    String runUntil(CompletableFuture<String> change) throws InterruptedException;

    @Override
    void close();
  }
}
