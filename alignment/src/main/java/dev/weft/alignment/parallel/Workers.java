package dev.weft.alignment.parallel;

import it.unimi.dsi.fastutil.objects.ReferenceLinkedOpenHashSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs numbered tasks on a fixed number of threads. How work is cut into tasks never depends on
 * that number, so a result that is assembled in task order does not either.
 */
public record Workers(int threads, Progress progress) {
  /** Items in one block of {@link #mapBlocks}. */
  public static final int BLOCK = 256;

  /** One thread and no progress. */
  public static final Workers SERIAL = new Workers(1, Progress.SILENT);

  /** For work within each of so many tasks that run at once. */
  public Workers within(int tasks) {
    return new Workers(Math.max(1, threads / tasks), progress);
  }

  /** The results of tasks 0 to {@code tasks - 1}, in that order. */
  public <R> List<R> map(int tasks, IntFunction<R> task) {
    return map(tasks, () -> task, IntFunction::apply);
  }

  /** The same, where each thread has scratch space of its own. */
  public <S, R> List<R> map(int tasks, Supplier<S> scratch, Task<S, R> task) {
    List<R> results = new ArrayList<>(Collections.nCopies(tasks, null));
    AtomicInteger next = new AtomicInteger();
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    Runnable loop =
        () -> {
          try {
            S own = scratch.get();
            for (int n; failure.get() == null && (n = next.getAndIncrement()) < tasks; ) {
              if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("interrupted");
              }
              results.set(n, task.run(own, n));
            }
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
          }
        };
    List<CompletableFuture<Void>> helpers = new ArrayList<>();
    for (int thread = 1; thread < Math.min(threads, tasks); thread++) {
      helpers.add(CompletableFuture.runAsync(loop, job -> new Thread(job, "weft-worker").start()));
    }
    loop.run();
    helpers.forEach(CompletableFuture::join);
    Throwable thrown = failure.get();
    if (thrown instanceof Error error) {
      throw error;
    }
    if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
    return results;
  }

  /** One result for each block of {@link #BLOCK} items, reported as a named step. */
  public <S, R> List<R> mapBlocks(String step, int items, Supplier<S> scratch, Block<S, R> block) {
    progress.begin(step, items);
    return mapBlocks(items, scratch, block);
  }

  /** The same, as a part of the step that has begun. */
  public <S, R> List<R> mapBlocks(int items, Supplier<S> scratch, Block<S, R> block) {
    return map(
        (items + BLOCK - 1) / BLOCK,
        scratch,
        (own, n) -> {
          int end = Math.min(items, (n + 1) * BLOCK);
          R result = block.run(own, n * BLOCK, end);
          progress.advance(end - n * BLOCK);
          return result;
        });
  }

  /** One result for each item, reported as a named step. */
  public <R> List<R> mapItems(String step, int items, IntFunction<R> item) {
    List<R> results = new ArrayList<>(items);
    mapBlocks(
            step,
            items,
            () -> item,
            (own, start, end) -> IntStream.range(start, end).mapToObj(own).toList())
        .forEach(results::addAll);
    return results;
  }

  /** Gives each item to the accumulator of some thread, and returns those. */
  public <A> List<A> accumulate(
      String step, int items, Supplier<A> fresh, ObjIntConsumer<A> action) {
    List<A> used =
        mapBlocks(
            step,
            items,
            fresh,
            (own, start, end) -> {
              IntStream.range(start, end).forEach(item -> action.accept(own, item));
              return own;
            });
    return List.copyOf(new ReferenceLinkedOpenHashSet<>(used));
  }

  /** One numbered task. */
  public interface Task<S, R> {
    R run(S scratch, int number);
  }

  /** The work on items {@code start} up to {@code end}. */
  public interface Block<S, R> {
    R run(S scratch, int start, int end);
  }
}
