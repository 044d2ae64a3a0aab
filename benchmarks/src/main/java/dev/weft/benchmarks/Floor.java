package dev.weft.benchmarks;

import dev.weft.alignment.pipeline.Pair;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.IntSupplier;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** What bounds the time of a pair from below: its size, and the speed of the memory. */
@Command(name = "floor", description = "Prints the cells of a mean pair, and the time of a read.")
final class Floor implements Callable<Integer> {
  /** 128 MB, as much as a model of 40 MB takes in the heap. */
  private static final int SLOTS = 1 << 25;

  private static final int READS = 1 << 24;

  @Parameters(paramLabel = "FILE", description = "Sentence pairs.")
  private Path corpus;

  @SuppressWarnings("UnusedVariable") // Writing it is its use.
  private int sink;

  @Override
  public Integer call() throws IOException {
    List<Pair> pairs = GoldSet.pairs(corpus, Integer.MAX_VALUE);
    Benchmarks.header("Measure", "Value");
    Benchmarks.row("Cells of a pair | %.0f", product(pairs, Stream::count));
    Benchmarks.row("Of distinct words | %.0f", product(pairs, side -> side.distinct().count()));
    Benchmarks.row(
        "Distinct words, both sides | %.0f",
        pairs.stream()
                .flatMap(pair -> Stream.of(pair.source(), pair.target()))
                .mapToLong(side -> words(side).distinct().count())
                .sum()
            / (double) pairs.size());

    int[] order = IntArrays.shuffle(IntStream.range(0, SLOTS).toArray(), new Random(1));
    int[] next = new int[SLOTS];
    for (int k = 0; k < SLOTS; k++) {
      next[order[k]] = order[(k + 1) % SLOTS];
    }
    Benchmarks.row("A random read that waits for the last, ns | %.1f", nanos(() -> chase(next)));
    Benchmarks.row("One of many at once, ns | %.1f", nanos(() -> gather(next, order)));
    return 0;
  }

  private static double product(List<Pair> pairs, ToLongFunction<Stream<String>> size) {
    return pairs.stream()
        .mapToLong(
            pair -> size.applyAsLong(words(pair.source())) * size.applyAsLong(words(pair.target())))
        .average()
        .orElseThrow();
  }

  private static Stream<String> words(String side) {
    return Stream.of(side.toLowerCase(Locale.ROOT).split(" "));
  }

  private static int chase(int[] next) {
    int at = 0;
    for (int k = 0; k < READS; k++) {
      at = next[at];
    }
    return at;
  }

  private static int gather(int[] table, int[] places) {
    int sum = 0;
    for (int k = 0; k < READS; k++) {
      sum += table[places[k]];
    }
    return sum;
  }

  /** The least of five runs. The result goes to a field, or the compiler could drop the reads. */
  private double nanos(IntSupplier reads) {
    long least = Long.MAX_VALUE;
    for (int run = 0; run < 5; run++) {
      long started = System.nanoTime();
      sink += reads.getAsInt();
      least = Math.min(least, System.nanoTime() - started);
    }
    return least / (double) READS;
  }
}
