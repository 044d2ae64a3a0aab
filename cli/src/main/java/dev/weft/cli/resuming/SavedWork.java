package dev.weft.cli.resuming;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.pipeline.Model;
import dev.weft.cli.console.Terminal;
import dev.weft.store.ModelFolder;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What a run has done so far, and when that is worth saving. docs/architecture.md lists the keys.
 */
public final class SavedWork implements Closeable {
  private static final String MODEL = "model";

  /** A shorter run does not pay for saving a model, unless it was asked to resume. */
  private static final Duration WORTH_A_MODEL = Duration.ofSeconds(20);

  private static final Duration INTERVAL = Duration.ofSeconds(2);

  /** Saving takes at most one in so many seconds. */
  private static final int WORK_PER_SAVE = 30;

  /** Of a run that cannot go on after a kill. It has nothing, and nothing is ever due. */
  public static final SavedWork NONE = new SavedWork(null, Map.of(), false, () -> 0, warning -> {});

  private final @Nullable WorkFolder folder;
  private final Map<String, String> state;
  private final boolean isAsked;
  private final LongSupplier nanos;
  private final Consumer<String> warnings;

  /** What the next save takes along. */
  private final Map<String, Part> waiting = new HashMap<>();

  private long dueAt;
  private boolean hasWork;
  private boolean hasFailed;

  private SavedWork(
      @Nullable WorkFolder folder,
      Map<String, String> state,
      boolean isAsked,
      LongSupplier nanos,
      Consumer<String> warnings) {
    this.warnings = warnings;
    this.folder = folder;
    this.state = state;
    this.isAsked = isAsked;
    this.nanos = nanos;
    dueAt = nanos.getAsLong() + (isAsked ? 0 : WORTH_A_MODEL.toNanos());
  }

  /**
   * Takes up what is there, or starts afresh. The state of another run stays until this one saves,
   * in case --resume was only forgotten.
   */
  static SavedWork in(WorkFolder folder, Call call, boolean resumes, Terminal terminal)
      throws IOException {
    terminal.begin("checking the input", 0);
    Map<String, String> now = call.describe();
    boolean wasStarted = folder.hasState();
    SavedWork work =
        new SavedWork(
            folder,
            wasStarted && resumes ? folder.read() : now,
            resumes,
            terminal::nanos,
            terminal::warn);
    work.hasWork = wasStarted;
    if (!wasStarted) {
      folder.write(now);
    } else if (!resumes) {
      terminal.warn(
          "starting anew, though "
              + folder.path
              + " has an unfinished run; to go on with that, stop now and add --resume");
    }
    Optional<String> changed = Call.difference(work.state, now);
    if (changed.isPresent()) {
      throw new IOException(
          "cannot resume %s: the %s has changed; leave out --resume to start anew"
              .formatted(folder.path, changed.get()));
    }
    return work;
  }

  public boolean isKept() {
    return folder != null;
  }

  /** Whether the command has --resume. */
  public boolean isAsked() {
    return isAsked;
  }

  public boolean has(String key) {
    return state.containsKey(key);
  }

  /** 0 if there is none. */
  public long number(String key) {
    return Long.parseLong(state.getOrDefault(key, "0"));
  }

  /** The file or folder of a kind, if it is there. */
  Optional<Path> part(String kind) {
    return Optional.ofNullable(state.get(kind))
        .map(name -> requireNonNull(folder).path.resolve(name))
        .filter(Files::exists);
  }

  /** An empty place for a file that grows. It counts from the next save on. */
  Path newPart(String kind) {
    Path part = requireNonNull(folder).newPart(kind);
    state.put(kind, String.valueOf(part.getFileName()));
    return part;
  }

  /** The saved model, with the pairs that it keeps. */
  public Model model() throws IOException {
    Path saved = requireNonNull(folder).path.resolve(state.getOrDefault(MODEL, MODEL));
    return ModelFolder.withKeptPairs(ModelFolder.load(saved), saved);
  }

  /** Has the next save take a model along. */
  public void put(Model model) {
    put(MODEL, path -> ModelFolder.save(model, path));
  }

  void put(String kind, Part part) {
    if (isKept()) {
      waiting.put(kind, part);
    }
  }

  /** Likewise. */
  public void put(String key, long number) {
    if (isKept()) {
      state.put(key, Long.toString(number));
    }
  }

  public boolean isDue() {
    return isKept() && !hasFailed && nanos.getAsLong() - dueAt >= 0;
  }

  public void saveIfDue() throws IOException {
    if (isDue()) {
      save();
    }
  }

  /** Saves all that was put, in one step. Without --resume, the run matters more than that. */
  public void save() throws IOException {
    try {
      write();
    } catch (IOException e) {
      if (isAsked) {
        throw e;
      }
      hasFailed = true;
      waiting.clear();
      warnings.accept("going on without saving the work for --resume: " + e.getMessage());
    }
  }

  private void write() throws IOException {
    long started = nanos.getAsLong();
    for (Map.Entry<String, Part> part : waiting.entrySet()) {
      part.getValue().writeTo(newPart(part.getKey()));
    }
    waiting.clear();
    requireNonNull(folder).write(state);
    hasWork = true;
    long now = nanos.getAsLong();
    dueAt = now + Math.max(INTERVAL.toNanos(), WORK_PER_SAVE * (now - started));
  }

  /** The result is in its place. */
  public void finish() {
    if (isKept()) {
      hasWork = false;
    }
  }

  @Override
  public void close() throws IOException {
    try (WorkFolder held = requireNonNull(folder)) {
      if (!hasWork) {
        held.forget();
      }
    }
  }

  interface Part {
    void writeTo(Path path) throws IOException;
  }
}
