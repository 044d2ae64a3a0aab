package dev.weft.benchmarks;

import dev.weft.alignment.links.Accuracy;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.text.Tokenizer;
import dev.weft.alignment.text.Vocabulary;
import dev.weft.cli.console.Resources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Weft beside fast_align and eflomal: whole processes, in alternating runs. */
@Command(name = "speed", description = "Prints the timing table of docs/performance.md.")
final class Speed implements Callable<Integer> {

  private static final Pattern TENSION = Pattern.compile("(?s).*final tension: (\\S+).*");

  @Parameters(paramLabel = "DIR", description = "A gold set.")
  private Path data;

  @Option(names = "--fast-align", paramLabel = "PROGRAM", required = true)
  private Path fastAlign;

  @Option(names = "--atools", paramLabel = "PROGRAM", required = true)
  private Path atools;

  @Option(
      names = "--eflomal",
      paramLabel = "PROGRAM",
      required = true,
      description = "Its C program, not the Python wrapper.")
  private Path eflomal;

  @Option(
      names = "--eflomal-options",
      description =
          "What its wrapper passes for a corpus of this size (default: ${DEFAULT-VALUE}).")
  private String eflomalOptions = "-m 3 -n 3 -N 0.2 -1 2 -2 2 -3 8";

  @Option(names = "--runs", description = "Runs of each job (default: ${DEFAULT-VALUE}).")
  private int runs = 3;

  @Option(
      names = "--only",
      paramLabel = "REGEX",
      description = "Run only the jobs whose name has this.")
  private Pattern only = Pattern.compile("");

  @Override
  public Integer call() throws IOException, InterruptedException {
    GoldSet set = GoldSet.read(data, Integer.MAX_VALUE);
    try (Resources scratch = Programs.scratch()) {
      Path folder = scratch.temporaryFolder();
      Map<String, Job> jobs = jobs(set, folder);
      jobs.keySet().removeIf(name -> !only.matcher(name).find());
      Map<String, List<Double>> seconds = new LinkedHashMap<>();
      Map<String, String> results = new HashMap<>();
      for (int run = 0; run < runs; run++) {
        for (Map.Entry<String, Job> job : jobs.entrySet()) {
          long started = System.nanoTime();
          job.getValue().run(folder.resolve("links"));
          seconds
              .computeIfAbsent(job.getKey(), name -> new ArrayList<>())
              .add((System.nanoTime() - started) / 1e9);
          results.put(job.getKey(), describe(folder.resolve("links"), set));
        }
      }
      Benchmarks.header("Job", "Median s", "Runs", "AER", "Checksum of the output");
      seconds.forEach(
          (name, times) ->
              Benchmarks.row(
                  "%s | %.1f | %s | %s",
                  name,
                  Benchmarks.quantile(times, 0.5),
                  times.stream()
                      .map(time -> String.format(Locale.ROOT, "%.1f", time))
                      .collect(Collectors.joining(", ")),
                  Objects.requireNonNull(results.get(name))));
    }
    return 0;
  }

  private Map<String, Job> jobs(GoldSet set, Path folder) throws IOException {
    Path text = Programs.writeLowerCase(set.corpus(), folder.resolve("text"));
    Path sources = numbered(set.corpus(), Pair::source, folder.resolve("sources"));
    Path targets = numbered(set.corpus(), Pair::target, folder.resolve("targets"));
    Path forward = folder.resolve("forward");
    Path reverse = folder.resolve("reverse");
    Job join =
        out ->
            Programs.run(
                out, Map.of(), atools, "-c", "grow-diag-final-and", "-i", forward, "-j", reverse);
    List<Object> corpus =
        List.of(
            "-i",
            text,
            "--source-lang",
            set.languages().source(),
            "--target-lang",
            set.languages().target());

    Map<String, Job> jobs = new LinkedHashMap<>();
    jobs.put(
        "eflomal",
        out -> {
          Programs.run(
              out,
              Map.of(),
              eflomal,
              "-q",
              "-s",
              sources,
              "-t",
              targets,
              "-f",
              forward,
              "-r",
              reverse,
              List.of(eflomalOptions.split(" ")));
          join.run(out);
        });
    jobs.put(
        "weft align --preset fast",
        out -> Programs.run(out, Map.of(), Programs.WEFT, "align", corpus, "--preset", "fast"));
    jobs.put(
        "weft align, 1 GB heap",
        out -> Programs.run(out, Map.of("JAVA_OPTS", "-Xmx1g"), Programs.WEFT, "align", corpus));
    jobs.put(
        "weft align --preset best",
        out -> Programs.run(out, Map.of(), Programs.WEFT, "align", corpus, "--preset", "best"));
    jobs.put(
        "fast_align",
        out -> {
          trained(folder, "f", text, List.of());
          trained(folder, "r", text, List.of("-r"));
          Programs.run(
              out,
              Map.of(),
              atools,
              "-c",
              "grow-diag-final-and",
              "-i",
              folder.resolve("f"),
              "-j",
              folder.resolve("r"));
        });
    jobs.put(
        "fast_align -f",
        out -> {
          forced(folder, "f", text, forward, List.of());
          forced(folder, "r", text, reverse, List.of("-r"));
          join.run(out);
        });
    Path model = folder.resolve("model");
    jobs.put(
        "weft train --preset fast",
        out ->
            Programs.run(
                out,
                Map.of(),
                Programs.WEFT,
                "train",
                corpus,
                "--preset",
                "fast",
                "--model",
                model));
    jobs.put(
        "weft align --model, fast",
        out -> Programs.run(out, Map.of(), Programs.WEFT, "align", corpus, "--model", model));
    jobs.put(
        "weft align --model, fast, 1 thread",
        out ->
            Programs.run(
                out, Map.of(), Programs.WEFT, "align", corpus, "--model", model, "--threads", 1));
    jobs.put(
        "weft align, 1 GB heap, 1 thread",
        out ->
            Programs.run(
                out,
                Map.of("JAVA_OPTS", "-Xmx1g"),
                Programs.WEFT,
                "align",
                corpus,
                "--threads",
                1));
    return jobs;
  }

  private void trained(Path folder, String direction, Path text, List<String> flags)
      throws IOException, InterruptedException {
    Programs.run(
        folder.resolve(direction),
        Map.of(),
        fastAlign,
        "-i",
        text,
        "-d",
        "-o",
        "-v",
        "-p",
        folder.resolve(direction + ".table"),
        flags);
  }

  /** Aligns with the table and tension of an earlier run, and keeps only the links of each line. */
  private void forced(Path folder, String direction, Path text, Path links, List<String> flags)
      throws IOException, InterruptedException {
    String tension =
        TENSION.matcher(Files.readString(folder.resolve(direction + ".err"))).replaceFirst("$1");
    Programs.run(
        folder.resolve("forced"),
        Map.of(),
        fastAlign,
        "-i",
        text,
        "-d",
        "-T",
        tension,
        "-f",
        folder.resolve(direction + ".table"),
        flags);
    Programs.run(links, Map.of(), "cut", "-d|", "-f7", folder.resolve("forced"));
    Files.write(links, Files.readAllLines(links).stream().map(String::strip).toList());
  }

  /** The input of eflomal: a header, then each sentence as its length and its word numbers. */
  private static Path numbered(List<Pair> pairs, Function<Pair, String> side, Path file)
      throws IOException {
    Vocabulary words = new Vocabulary();
    List<String> lines = new ArrayList<>();
    for (Pair pair : pairs) {
      List<String> tokens =
          Tokenizer.SPACES.split(side.apply(pair).toLowerCase(Locale.ROOT)).asList();
      lines.add(
          tokens.size()
              + tokens.stream().map(token -> " " + words.add(token)).collect(Collectors.joining()));
    }
    lines.add(0, pairs.size() + " " + words.size());
    return Files.write(file, lines);
  }

  private static String describe(Path output, GoldSet set) throws IOException {
    List<String> lines = Files.readAllLines(output);
    if (lines.isEmpty()) {
      return " | ";
    }
    Accuracy accuracy = Accuracy.ZERO;
    for (int n = 0; n < set.test().size(); n++) {
      accuracy = accuracy.plus(Links.parse(lines.get(n)), set.test().get(n).links());
    }
    return String.format(Locale.ROOT, "%.1f | %08x", 100 * accuracy.aer(), lines.hashCode());
  }

  private interface Job {
    void run(Path output) throws IOException, InterruptedException;
  }
}
