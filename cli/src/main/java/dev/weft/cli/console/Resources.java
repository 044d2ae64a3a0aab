package dev.weft.cli.console;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * What a command must close however it ends, last opened first.
 *
 * <p>On a signal the command's thread is interrupted and closes them itself, as most Kafka clients
 * may be used by one thread only. The shutdown hook does it only if that thread does not react.
 */
public final class Resources implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  private final Deque<AutoCloseable> open = new ConcurrentLinkedDeque<>();
  private final CountDownLatch closing = new CountDownLatch(1);
  private final Thread owner = Thread.currentThread();
  private final Thread hook = new Thread(this::onSignal, "weft-shutdown");
  private final Terminal terminal;
  private volatile boolean signalled;

  public Resources(Terminal terminal) {
    this.terminal = terminal;
    Runtime.getRuntime().addShutdownHook(hook);
  }

  public <T extends AutoCloseable> T add(T resource) {
    open.push(resource);
    return resource;
  }

  /** A folder that is deleted with all that is in it. */
  public Path temporaryFolder() throws IOException {
    Path folder = Files.createTempDirectory("weft-");
    add(() -> delete(folder));
    return folder;
  }

  /** With all that is in it. */
  public static void delete(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(path);
      }
    }
  }

  /** Whether the process has been told to stop, which makes the command's failure no news. */
  public boolean isSignalled() {
    return signalled;
  }

  private void onSignal() {
    signalled = true;
    if (closing.getCount() > 0) {
      owner.interrupt();
    }
    try {
      closing.await(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    closeAll();
  }

  @Override
  public void close() {
    closeAll();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      signalled = true;
    }
  }

  private synchronized void closeAll() {
    closing.countDown();
    terminal.clear();
    for (AutoCloseable resource; (resource = open.poll()) != null; ) {
      // A pending interrupt would cut the orderly shutdown of a Kafka client short.
      Thread.interrupted();
      try {
        resource.close();
      } catch (Exception e) {
        terminal.warn("while stopping: " + Failures.describe(e));
      }
    }
  }
}
