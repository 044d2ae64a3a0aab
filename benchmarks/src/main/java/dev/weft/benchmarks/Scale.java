package dev.weft.benchmarks;

import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.cli.console.Resources;
import dev.weft.store.ModelFolder;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Time in a fixed heap as the corpus or its sentences grow, and the cost of starting. */
@Command(name = "scale", description = "Prints the scaling table of docs/performance.md.")
final class Scale implements Callable<Integer> {

  private static final int SENTENCES_JOINED = 8;
  private static final int START_RUNS = 5;

  @Parameters(paramLabel = "FILE", description = "Sentence pairs.")
  private Path corpus;

  @Option(
      names = "--larger",
      paramLabel = "FILE",
      description = "A larger corpus of the same kind.")
  private @Nullable Path larger;

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<Pair> pairs = GoldSet.pairs(corpus, Integer.MAX_VALUE);
    Map<String, String> heap = Map.of("JAVA_OPTS", "-Xmx2g");
    Benchmarks.header("Job, default preset, 2 GB heap", "Seconds");
    try (Resources scratch = Programs.scratch()) {
      Path folder = scratch.temporaryFolder();
      Path out = folder.resolve("links");
      Path text = folder.resolve("text");
      Benchmarks.row(
          "The corpus, %,d pairs | %.1f",
          pairs.size(), Programs.seconds(out, heap, Programs.WEFT, "align", "-i", corpus));
      if (larger != null) {
        Benchmarks.row(
            "The larger corpus | %.1f",
            Programs.seconds(out, heap, Programs.WEFT, "align", "-i", larger));
      }
      write(
          IntStream.range(0, pairs.size() / SENTENCES_JOINED)
              .mapToObj(
                  n -> joined(pairs.subList(n * SENTENCES_JOINED, (n + 1) * SENTENCES_JOINED))),
          text);
      Benchmarks.row(
          "The corpus with every eight pairs joined into one | %.1f",
          Programs.seconds(out, heap, Programs.WEFT, "align", "-i", text));

      for (Path training : larger == null ? List.of(corpus) : List.of(corpus, larger)) {
        Path model = folder.resolve("model");

        Programs.run(out, heap, Programs.WEFT, "train", "-i", training, "--model", model);
        write(pairs.stream().limit(10), text);
        List<Double> times = new ArrayList<>();
        for (int run = 0; run < START_RUNS; run++) {
          times.add(
              Programs.seconds(out, heap, Programs.WEFT, "align", "-i", text, "--model", model));
        }
        Benchmarks.row(
            "Ten pairs with a saved model of %.0f MB, median of five | %.2f",
            Files.size(model.resolve("model.weft")) / 1e6, Benchmarks.quantile(times, 0.5));
      }
      longestPairs(ModelFolder.load(folder.resolve("model")).model(), pairs);
    }
    return 0;
  }

  /** In this process, and so without the start of one; the first pays for compiling the code. */
  private static void longestPairs(Model model, List<Pair> pairs) {
    Pair text = joined(pairs.subList(0, Math.min(pairs.size(), 1000)));
    Map<String, Pair> longest = new LinkedHashMap<>();
    longest.put(
        "real text",
        Pair.of(
            atLimit(Stream.of(text.source().split(" "))),
            atLimit(Stream.of(text.target().split(" ")))));
    longest.put(
        "unknown words",
        Pair.of(
            atLimit(new Random(1).longs().mapToObj(Long::toHexString)),
            atLimit(new Random(2).longs().mapToObj(Long::toHexString))));
    longest.forEach(
        (name, pair) -> {
          long started = System.nanoTime();
          model.align(pair);
          Benchmarks.row(
              "One pair of 1,000 tokens a side, %s | %.2f",
              name, (System.nanoTime() - started) / 1e9);
        });
  }

  private static String atLimit(Stream<String> tokens) {
    return tokens.limit(TrainingOptions.DEFAULT_MAX_TOKENS).collect(Collectors.joining(" "));
  }

  private static Pair joined(List<Pair> pairs) {
    return Pair.of(
        pairs.stream().map(Pair::source).collect(Collectors.joining(" ")),
        pairs.stream().map(Pair::target).collect(Collectors.joining(" ")));
  }

  private static void write(Stream<Pair> pairs, Path file) throws IOException {
    try (BufferedWriter out = Files.newBufferedWriter(file)) {
      for (Iterator<Pair> each = pairs.iterator(); each.hasNext(); ) {
        Pair pair = each.next();
        out.write(pair.source() + " ||| " + pair.target() + "\n");
      }
    }
  }
}
