package dev.weft.benchmarks.soak;

import dev.weft.benchmarks.Child;
import dev.weft.benchmarks.soak.Deck.Fault;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/**
 * Causes the faults of a stand-alone service: kills and full disks, each while a transaction is
 * open. It starts a killed process again and frees the disk, and does no more.
 */
final class Outages {
  /** Shorter than a transaction's time-out of 10 s, the shortest there is. */
  private static final int SHORT_SECONDS = 1;

  /** Longer than that and a group's session of 15 s. */
  private static final int MEDIUM_SECONDS = 20;

  /** Well within the broker's reserve, which is at least that large on a disk of 400 MB. */
  private static final long NEARLY_FULL_BYTES = 50 << 20;

  /** More than the reserve. */
  private static final long ROOMY_BYTES = 160 << 20;

  /** Faults are spread over the time between two commits, so that some fall within a commit. */
  private static final int COMMIT_INTERVAL_MS = 100;

  private final Deployment deployment;
  private final Child service;
  private final Path filler;
  private final Random random;

  /** The disk is a file system of its own, which holds the service's folder. */
  Outages(Deployment deployment, Path disk, long seed) {
    this.deployment = deployment;
    service = deployment.aligners.get(0);
    filler = disk.resolve("filler");
    random = new Random(seed);
  }

  Deck deck(int longSeconds) {
    List<Fault> faults = new ArrayList<>();
    for (int seconds :
        IntStream.of(MEDIUM_SECONDS, SHORT_SECONDS, longSeconds).distinct().toArray()) {
      faults.add(new Fault("kill -9, down for %3d s".formatted(seconds), () -> kill(seconds)));
      faults.add(new Fault("disk full for %3d s".formatted(seconds), () -> fill(0, seconds)));
      faults.add(
          new Fault(
              "disk nearly full for %3d s".formatted(seconds),
              () -> fill(NEARLY_FULL_BYTES, seconds)));
    }
    faults.add(new Fault("kill -9, and again while it starts", this::killTwice));
    faults.add(new Fault("kill -9 on a full disk", this::killOnAFullDisk));
    faults.add(new Fault("SIGSTOP for %3d s".formatted(MEDIUM_SECONDS), this::freeze));
    return new Deck(faults, 2, random);
  }

  private void awaitATransaction() throws ExecutionException, InterruptedException {
    for (Instant deadline = Instant.now().plusSeconds(60);
        !deployment.isWritingResults();
        Thread.sleep(5)) {
      if (Instant.now().isAfter(deadline)) {
        throw new IllegalStateException("no transaction was seen open");
      }
    }
    Thread.sleep(random.nextInt(COMMIT_INTERVAL_MS));
  }

  private String kill(int seconds) throws IOException, ExecutionException, InterruptedException {
    awaitATransaction();
    service.close();
    TimeUnit.SECONDS.sleep(seconds);
    service.start();
    return service.name;
  }

  private String killTwice() throws IOException, ExecutionException, InterruptedException {
    kill(MEDIUM_SECONDS);
    int milliseconds = 2000 + random.nextInt(12_000);
    Thread.sleep(milliseconds);
    service.close();
    service.start();
    return "after " + milliseconds + " ms";
  }

  private String freeze() throws IOException, ExecutionException, InterruptedException {
    awaitATransaction();
    service.freezeFor(Duration.ofSeconds(MEDIUM_SECONDS));
    return service.name;
  }

  private String fill(long freeBytes, int seconds)
      throws IOException, ExecutionException, InterruptedException {
    keepFull(freeBytes, seconds);
    Files.delete(filler);
    return "%d MB free".formatted(freeBytes >> 20);
  }

  private String killOnAFullDisk() throws IOException, ExecutionException, InterruptedException {
    int seconds = random.nextInt(8);
    keepFull(0, seconds);
    service.close();
    Files.delete(filler);
    service.start();
    return "after " + seconds + " s";
  }

  /** As a program that goes on writing, it also takes the room that the service gives up. */
  private void keepFull(long freeBytes, int seconds)
      throws IOException, ExecutionException, InterruptedException {
    try (OutputStream out = Files.newOutputStream(filler)) {
      leave(ROOMY_BYTES, out);
      awaitATransaction();
      leave(freeBytes, out);
      for (Instant end = Instant.now().plusSeconds(seconds);
          Instant.now().isBefore(end);
          Thread.sleep(100)) {
        leave(freeBytes, out);
      }
    }
  }

  private void leave(long freeBytes, OutputStream out) throws IOException {
    byte[] block = new byte[1 << 20];
    try {
      while (filler.toFile().getUsableSpace() > freeBytes) {
        out.write(block);
      }
    } catch (IOException e) {
      if (filler.toFile().getUsableSpace() > freeBytes + ROOMY_BYTES) {
        throw e;
      }
    }
  }
}
