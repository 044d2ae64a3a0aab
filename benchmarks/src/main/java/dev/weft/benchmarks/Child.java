package dev.weft.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** A process that can be killed, frozen and started again. Its output goes to one log. */
public final class Child implements AutoCloseable {
  public final String name;
  public final Path folder;
  private final ProcessBuilder builder;
  private final BooleanSupplier ready;
  private Process process;

  public Child(
      String name,
      Path root,
      List<String> command,
      Map<String, String> variables,
      BooleanSupplier ready)
      throws IOException {
    this.name = name;
    this.ready = ready;
    folder = root.resolve(name);
    builder =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(root.resolve(name + ".log").toFile()));
    builder.environment().keySet().removeIf(variable -> variable.startsWith("WEFT_"));
    builder.environment().putAll(variables);
    process = builder.start();
  }

  public void start() throws IOException {
    process = builder.start();
  }

  /** Fails if the process has ended by itself: that would need a hand. */
  public boolean isReady() {
    if (!process.isAlive()) {
      throw new IllegalStateException(name + " exited with " + process.exitValue());
    }
    return ready.getAsBoolean();
  }

  public boolean isAlive() {
    return process.isAlive();
  }

  /** What the process holds in memory now, on Linux. */
  public long residentBytes() throws IOException {
    return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
        .filter(line -> line.startsWith("VmRSS:"))
        .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) << 10)
        .sum();
  }

  /** SIGTERM. */
  public void stop() throws InterruptedException {
    process.destroy();
    if (!process.waitFor(1, TimeUnit.MINUTES)) {
      throw new IllegalStateException(name + " does not stop");
    }
  }

  public int await() throws InterruptedException {
    return process.waitFor();
  }

  public void freezeFor(Duration time) throws IOException, InterruptedException {
    signal("STOP");
    Thread.sleep(time.toMillis());
    signal("CONT");
  }

  private void signal(String signal) throws IOException, InterruptedException {
    if (new ProcessBuilder("sh", "-c", "kill -" + signal + " " + process.pid()).start().waitFor()
        != 0) {
      throw new IOException("cannot send SIG" + signal + " to " + name);
    }
  }

  /** SIGKILL. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
