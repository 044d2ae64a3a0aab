package dev.weft.benchmarks;

import dev.weft.cli.console.Resources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Whole processes on one long pair of documents, in alternating runs. */
@Command(name = "sentence-speed", description = "Prints the times of docs/documents.md.")
final class SentenceSpeed implements Callable<Integer> {
  private static final int TIMES = 10;

  @Parameters(paramLabel = "SET", description = "A folder such as book.en-hu.")
  private Path set;

  @Option(
      names = "--hunalign",
      paramLabel = "PROGRAM",
      description = "It runs with -realign and no dictionary.")
  private @Nullable Path hunalign;

  @Option(names = "--runs", description = "Runs of each job (default: ${DEFAULT-VALUE}).")
  private int runs = 3;

  @Override
  public Integer call() throws IOException, InterruptedException {
    GoldDocuments book = GoldDocuments.read(set, "test").get(0);
    try (Resources scratch = Programs.scratch()) {
      Path folder = scratch.temporaryFolder();
      Path source = Files.write(folder.resolve("s"), book.source());
      Path target = Files.write(folder.resolve("t"), book.target());
      Path longSource = Files.write(folder.resolve("long-s"), lengthened(book.source()));
      Path longTarget = Files.write(folder.resolve("long-t"), lengthened(book.target()));
      Path empty = Files.createFile(folder.resolve("dictionary"));
      List<String> call = List.of(Programs.WEFT, "sentences", "--document-format", "lines");
      Map<String, Speed.Job> jobs = new LinkedHashMap<>();
      Path peer = hunalign;
      if (peer != null) {
        // It leaves a file where it runs.
        jobs.put(
            "hunalign",
            out ->
                Programs.run(
                    out,
                    Map.of(),
                    "env",
                    "-C",
                    folder,
                    peer.toAbsolutePath(),
                    "-realign",
                    "-utf",
                    empty,
                    source,
                    target));
      }
      jobs.put(
          "weft sentences", out -> Programs.run(out, Map.of(), call, "-s", source, "-t", target));
      jobs.put(
          "ten times as long, in a heap of 512 MB",
          out ->
              Programs.run(
                  out, Map.of("JAVA_OPTS", "-Xmx512m"), call, "-s", longSource, "-t", longTarget));
      Speed.compare(
          jobs,
          runs,
          folder.resolve("out"),
          "Lines",
          out -> String.valueOf(Files.readAllLines(out).size()));
    }
    return 0;
  }

  /** Each copy has its letters shifted, so that it brings words of its own. */
  private static List<String> lengthened(List<String> sentences) {
    List<String> all = new ArrayList<>();
    for (int copy = 0; copy < TIMES; copy++) {
      int shift = copy;
      for (String sentence : sentences) {
        int[] points =
            sentence
                .codePoints()
                .map(c -> c >= 'a' && c <= 'z' ? 'a' + (c - 'a' + shift) % 26 : c)
                .toArray();
        all.add(new String(points, 0, points.length));
      }
    }
    return all;
  }
}
