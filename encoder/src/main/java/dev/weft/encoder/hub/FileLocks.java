package dev.weft.encoder.hub;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** Lets one thread of one process at a time work on a file. The lock ends with its process. */
public final class FileLocks {
  /** The system's lock belongs to a whole process, so its threads take turns here first. */
  private static final Map<Path, Lock> TURNS = new ConcurrentHashMap<>();

  private FileLocks() {}

  /** Does the work once the lock is free. The first action is run if that takes a wait. */
  public static void holding(Path lock, Runnable onWait, Work work) throws IOException {
    Lock turn =
        TURNS.computeIfAbsent(lock.toAbsolutePath().normalize(), path -> new ReentrantLock());
    try {
      turn.lockInterruptibly();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
    try {
      Files.createDirectories(lock.toAbsolutePath().getParent());
      try (FileChannel channel =
          FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        if (channel.tryLock() == null) {
          onWait.run();
          channel.lock();
        }
        work.run();
      }
    } finally {
      turn.unlock();
    }
  }

  /** What is done under a lock. */
  public interface Work {
    void run() throws IOException;
  }
}
