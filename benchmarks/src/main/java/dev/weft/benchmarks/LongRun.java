package dev.weft.benchmarks;

import dev.weft.alignment.links.Accuracy;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.pipeline.GoldPair;
import dev.weft.cli.console.Resources;
import dev.weft.formats.links.LinkSets;
import dev.weft.formats.text.Lines;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** One {@code weft align --resume} on a huge file, as a scheduler would run it. */
@Command(
    name = "long-run",
    description =
        "Aligns many copies of a corpus in a 2 GB heap, kills it while it learns and while it aligns, and prints its time and memory.")
final class LongRun implements Callable<Integer> {
  /** A word of fewer occurrences is another in each copy. */
  private static final int RARE = 10;

  private static final int STRETCHES = 4;

  @Parameters(index = "0", paramLabel = "FILE", description = "Sentence pairs.")
  private Path corpus;

  @Parameters(index = "1", paramLabel = "SET", description = "A gold set of their languages.")
  private Path folder;

  @Option(names = "--copies", description = "Of the corpus (default: ${DEFAULT-VALUE}).")
  private int copies = 10;

  private long rows;
  private long started;

  @Override
  public Integer call() throws IOException, InterruptedException {
    GoldSet set = GoldSet.read(folder, 0);
    try (Resources scratch = Programs.scratch()) {
      Path root = scratch.temporaryFolder();
      Path text = root.resolve("text");
      Path links = root.resolve("links");
      write(set.test(), text);
      Benchmarks.header("Step", "Rows", "Seconds", "Most resident MB in that stretch");
      started = System.nanoTime();
      Child weft =
          scratch.add(
              new Child(
                  "align",
                  root,
                  List.of(
                      Programs.WEFT,
                      "align",
                      "-i",
                      text.toString(),
                      "-o",
                      links.toString(),
                      "--source-lang",
                      set.languages().source(),
                      "--target-lang",
                      set.languages().target(),
                      "--resume"),
                  Map.of("JAVA_OPTS", "-Xmx2g"),
                  () -> true));
      Path state = Path.of(links + ".unfinished", "state");
      follow(weft, state, "Learning", "learnt.rows", "trained.rows");
      follow(weft, state, "Aligning", "output.rows", "output.rows");
      if (weft.await() != 0) {
        throw new IOException(Files.readString(root.resolve("align.log")));
      }
      check(links, set.test());
    }
    return 0;
  }

  private void write(List<GoldPair> gold, Path file) throws IOException {
    Object2IntOpenHashMap<String> counts = new Object2IntOpenHashMap<>();
    GoldSet.forEachPair(
        corpus,
        Integer.MAX_VALUE,
        pair -> {
          for (String word : (pair.source() + " " + pair.target()).split(" ", -1)) {
            counts.addTo(word, 1);
          }
        });
    try (BufferedWriter out = Files.newBufferedWriter(file)) {
      for (GoldPair one : gold) {
        out.write(numbered(0, one.pair().source() + " ||| " + one.pair().target()) + "\n");
        rows++;
      }
      for (int copy = 0; copy < copies; copy++) {
        String mark = "" + (char) ('a' + copy % 26) + (char) ('a' + copy / 26);
        UnaryOperator<String> marked =
            word -> !word.equals("|||") && counts.getInt(word) < RARE ? mark + word : word;
        try (Lines lines = GoldSet.lines(corpus)) {
          for (String line; (line = lines.next()) != null; rows++) {
            out.write(
                Arrays.stream(numbered(copy, line).split(" ", -1))
                    .map(marked)
                    .collect(Collectors.joining(" ", "", "\n")));
          }
        }
      }
    }
    System.out.printf(
        "%,d rows; each copy brings %,d new words%n%n",
        rows, counts.values().intStream().filter(count -> count < RARE).count());
  }

  /**
   * The number keeps a pair of common words from being a repeat. The gold pairs get one too, as the
   * model learns that every sentence starts so.
   */
  private static String numbered(int copy, String line) {
    return copy + " " + line.replace(" ||| ", " ||| " + copy + " ");
  }

  /** Kills it in the third stretch of a step, some time after it has saved. */
  private void follow(Child weft, Path state, String step, String key, String lastKey)
      throws IOException, InterruptedException {
    for (int stretch = 1; stretch <= STRETCHES; stretch++) {
      long most = 0;
      long done = 0;
      boolean isKilled = false;
      for (int second = 0; done < rows * stretch / STRETCHES && weft.isAlive(); second++) {
        if (stretch == 3 && second == 30) {
          weft.close();
          weft.start();
          isKilled = true;
        }
        most = Math.max(most, residentBytes(weft));
        Thread.sleep(1000);
        Properties saved = read(state);
        done = Long.parseLong(saved.getProperty(lastKey, saved.getProperty(key, "0")));
      }
      Benchmarks.row(
          "%s%s | %,d | %.0f | %,.0f",
          step,
          isKilled ? ", with a kill" : "",
          weft.isAlive() ? done : rows,
          (System.nanoTime() - started) / 1e9,
          most / 1e6);
    }
  }

  private static long residentBytes(Child weft) throws IOException {
    try {
      return weft.residentBytes();
    } catch (NoSuchFileException ended) {
      return 0;
    }
  }

  private static Properties read(Path state) throws IOException {
    Properties saved = new Properties();
    try (InputStream in = Files.newInputStream(state)) {
      saved.load(in);
    } catch (NoSuchFileException notYetOrNoLonger) {
      // Nothing is done.
    }
    return saved;
  }

  private void check(Path links, List<GoldPair> gold) throws IOException {
    try (BufferedReader in = Files.newBufferedReader(links)) {
      Accuracy accuracy = Accuracy.ZERO;
      for (GoldPair pair : gold) {
        accuracy = accuracy.plus(LinkSets.shifted(Links.parse(in.readLine()), 1), pair.links());
      }
      long lines = gold.size() + in.lines().count();
      if (lines != rows) {
        throw new IOException("%d rows gave %d lines".formatted(rows, lines));
      }
      System.out.printf("%nEvery row has its line. AER %.2f%n", 100 * accuracy.aer());
    }
  }
}
