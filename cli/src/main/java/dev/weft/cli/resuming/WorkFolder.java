package dev.weft.cli.resuming;

import dev.weft.cli.console.Resources;
import dev.weft.store.AtomicFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The folder of an unfinished run, which one process holds. Its state is replaced in one step, and
 * names the parts that belong to it.
 */
final class WorkFolder implements Closeable {
  private static final String FORMAT = "format";
  private static final String VERSION = "1";
  private static final String STATE = "state";
  private static final String LOCK = "lock";

  /** Nothing else is ever deleted. */
  private static final Pattern PART =
      Pattern.compile("(model|output|counts)-[0-9a-f-]{36}|\\.weft-.*\\.part");

  final Path path;
  private final FileChannel lock;
  private final Set<String> inUse = new HashSet<>();

  WorkFolder(Path path) throws IOException {
    this.path = path;
    if (!Files.isDirectory(path)) {
      Files.createDirectory(path);
    }
    lock =
        FileChannel.open(path.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    boolean isHeld = false;
    try {
      isHeld = lock.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      // This process has it already.
    } finally {
      if (!isHeld) {
        lock.close();
      }
    }
    if (!isHeld) {
      throw new IOException(path + ": another run is at work there");
    }
  }

  boolean hasState() {
    return Files.exists(path.resolve(STATE));
  }

  Map<String, String> read() throws IOException {
    Properties stored = new Properties();
    try (InputStream in = Files.newInputStream(path.resolve(STATE))) {
      stored.load(in);
    } catch (IllegalArgumentException damaged) {
      stored.clear();
    }
    if (!VERSION.equals(stored.getProperty(FORMAT))) {
      throw new IOException(
          path + ": is damaged, or of a later release; leave out --resume to start anew");
    }
    Map<String, String> state = new TreeMap<>();
    stored.stringPropertyNames().forEach(key -> state.put(key, stored.getProperty(key)));
    return state;
  }

  /** Also deletes the parts that it no longer names. */
  void write(Map<String, String> state) throws IOException {
    Properties stored = new Properties();
    stored.putAll(state);
    stored.put(FORMAT, VERSION);
    try (AtomicFile file = new AtomicFile(path.resolve(STATE))) {
      stored.store(
          file.out(),
          "An unfinished run of weft. Repeat the command with --resume, or delete this folder.");
      file.commit();
    }
    inUse.removeAll(state.values());
    deleteParts(name -> !state.containsValue(name) && !inUse.contains(name));
  }

  /** A name for a part, which is kept until a state has named it and another does not. */
  Path newPart(String kind) {
    String name = kind + "-" + UUID.randomUUID();
    inUse.add(name);
    return path.resolve(name);
  }

  private void deleteParts(Predicate<String> isSpare) throws IOException {
    try (Stream<Path> all = Files.list(path)) {
      for (Path part : all.toList()) {
        String name = String.valueOf(part.getFileName());
        if (PART.matcher(name).matches() && isSpare.test(name)) {
          Resources.delete(part);
        }
      }
    }
  }

  void forget() throws IOException {
    Files.deleteIfExists(path.resolve(STATE));
  }

  /** Without a state it goes altogether. */
  @Override
  public void close() throws IOException {
    boolean isSpare = !hasState();
    try (lock) {
      deleteParts(name -> isSpare || inUse.contains(name));
    }
    if (isSpare) {
      Files.deleteIfExists(path.resolve(LOCK));
      // It stays if someone has put a file of their own into it.
      boolean unused = path.toFile().delete();
    }
  }
}
