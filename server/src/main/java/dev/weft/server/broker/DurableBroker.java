package dev.weft.server.broker;

import dev.weft.store.time.Time;
import dev.weft.topologies.recovery.Background;
import dev.weft.topologies.recovery.Faults;
import dev.weft.topologies.recovery.Health;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ScheduledExecutorService;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The broker of {@code weft serve}. It reports a full disk, and starts again after a failure. */
public final class DurableBroker implements Health, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(DurableBroker.class);
  private static final Duration LOOK_PAUSE = Duration.ofMillis(200);
  private static final Duration RESTART_PAUSE = Duration.ofSeconds(5);

  /** To recover its logs, a broker needs some room but not its whole reserve. */
  private static final int SHARE_TO_START = 8;

  private final Path folder;
  private final Map<String, String> settings;
  private final int port;
  private final int controllerPort;
  private final ScheduledExecutorService watching;
  private volatile EmbeddedBroker broker;
  private boolean closed;
  private boolean full;
  private boolean down;
  private Instant nextStart = Instant.MIN;

  /** Starts a broker that deletes records after the retention time, or for null never. */
  public DurableBroker(Path folder, int port, int controllerPort, @Nullable Duration retention)
      throws IOException {
    this.folder = folder;
    settings = retention == null ? Map.of() : deletingAfter(retention);
    broker = new EmbeddedBroker(folder, port, controllerPort, settings);
    this.port = broker.port();
    this.controllerPort = controllerPort;
    LOG.info(
        "the broker listens on {}, and its controller on port {}",
        broker.address(),
        broker.controllerPort());
    watching = Background.every(LOOK_PAUSE, "weft-broker-watch", this::look);
  }

  /** Kafka deletes whole segments, once their newest record is old enough. */
  private static Map<String, String> deletingAfter(Duration retention) {
    long segmentMs = Math.max(1000, retention.toMillis() / 4);
    return Map.of(
        "log.retention.ms", String.valueOf(retention.toMillis()),
        "log.roll.ms", String.valueOf(segmentMs),
        "log.retention.check.interval.ms", String.valueOf(Math.min(segmentMs, 60_000)),
        "log.initial.task.delay.ms", "0",
        "log.segment.delete.delay.ms", "1000");
  }

  public String address() {
    return broker.address();
  }

  private synchronized void look() {
    if (closed) {
      return;
    }
    DiskReserve disk = broker.disk();
    Optional<String> shortage = disk.shortage();
    if (shortage.isPresent() && !full) {
      LOG.error(
          "{}. It takes no records until there is room, and loses none; free some, or see --retention",
          shortage.get());
    } else if (shortage.isEmpty() && full) {
      LOG.info("the disk of {} has room again", folder);
    }
    full = shortage.isPresent();
    // Kafka maps its indexes into memory, and a write to one on a full disk fails at no set point.
    if ((broker.hasFailed() || disk.isExhausted()) && !down) {
      LOG.error("the broker could not use {} and has stopped; it starts again when it can", folder);
      down = true;
      broker.close();
    }
    if (down
        && disk.free() >= disk.bytes() / SHARE_TO_START
        && Time.SYSTEM.instant().isAfter(nextStart)) {
      restart();
    }
  }

  private void restart() {
    try {
      broker = new EmbeddedBroker(folder, port, controllerPort, settings);
      down = false;
      LOG.info("the broker is running again");
    } catch (IOException | RuntimeException | InternalError e) {
      nextStart = Time.SYSTEM.instant().plus(RESTART_PAUSE);
      LOG.warn("the broker cannot start yet: {}", Faults.describe(e));
    }
  }

  /** A broker that stays down shows as a stall of its aligner. */
  @Override
  public Optional<String> whyNotAlive() {
    return Optional.empty();
  }

  @Override
  public Optional<String> whyNotReady() {
    return broker.trouble();
  }

  @Override
  public synchronized void close() {
    closed = true;
    watching.shutdown();
    if (!down) {
      broker.close();
    }
  }
}
