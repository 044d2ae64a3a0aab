package dev.weft.benchmarks;

import dev.weft.alignment.links.Accuracy;
import dev.weft.alignment.links.Links;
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
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Weft beside fast_align and eflomal: whole processes, in alternating runs. */
@Command(name = "speed", description = "Prints the timing table of docs/performance.md.")
final class Speed implements Callable<Integer> {

  @Parameters(paramLabel = "DIR", description = "A gold set.")
  private Path data;

  @Mixin private Peers peers = new Peers();

  @Option(
      names = "--earlier",
      paramLabel = "PROGRAM",
      description = "The launcher of another release, to align with a model of its own.")
  private @Nullable Path earlier;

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
      compare(
          jobs,
          runs,
          folder.resolve("links"),
          "AER | Checksum of the output",
          out -> describe(out, set));
    }
    return 0;
  }

  /** Runs the jobs in turn, and prints their times with some columns on their last output. */
  static void compare(
      Map<String, Job> jobs, int runs, Path output, String columns, Description description)
      throws IOException, InterruptedException {
    Map<String, List<Double>> seconds = new LinkedHashMap<>();
    Map<String, String> results = new HashMap<>();
    for (int run = 0; run < runs; run++) {
      for (Map.Entry<String, Job> job : jobs.entrySet()) {
        long started = System.nanoTime();
        long megabytes = job.getValue().run(output);
        seconds
            .computeIfAbsent(job.getKey(), name -> new ArrayList<>())
            .add((System.nanoTime() - started) / 1e9);
        results.put(job.getKey(), megabytes + " | " + description.of(output));
      }
    }
    Benchmarks.header("Job", "Median s", "Runs", "Peak MB", columns);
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

  private Map<String, Job> jobs(GoldSet set, Path folder) throws IOException, InterruptedException {
    Path text = Programs.writeLowerCase(set.corpus(), folder.resolve("text"));
    List<Object> corpus =
        List.of(
            "-i",
            text,
            "--source-lang",
            set.languages().source(),
            "--target-lang",
            set.languages().target());
    Map<String, String> heap = Map.of("JAVA_OPTS", "-Xmx1g");
    Map<String, Job> jobs = new LinkedHashMap<>();
    jobs.put("eflomal", peers.eflomal(set.corpus(), folder));
    jobs.put(
        "--preset fast",
        out -> Programs.run(out, Map.of(), Programs.WEFT, "align", corpus, "--preset", "fast"));
    jobs.put("default, 1 GB heap", out -> Programs.run(out, heap, Programs.WEFT, "align", corpus));
    jobs.put("default", out -> Programs.run(out, Map.of(), Programs.WEFT, "align", corpus));
    jobs.put(
        "default, held to one core",
        out -> Programs.run(out, Map.of(), "taskset", "-c", 0, Programs.WEFT, "align", corpus));
    jobs.put(
        "--preset best",
        out -> Programs.run(out, Map.of(), Programs.WEFT, "align", corpus, "--preset", "best"));
    jobs.put("fast_align", peers.fastAlign(text, folder));
    addSaved(jobs, "--model", Programs.WEFT, corpus, folder.resolve("model"));
    if (earlier != null) {
      addSaved(jobs, "--model, earlier release", earlier, corpus, folder.resolve("earlier"));
    }
    return jobs;
  }

  private void addSaved(
      Map<String, Job> jobs, String name, Object launcher, List<Object> corpus, Path model)
      throws IOException, InterruptedException {
    if (only.matcher(name).find()) {
      Programs.run(Path.of(model + ".out"), Map.of(), launcher, "train", corpus, "--model", model);
      jobs.put(
          name, out -> Programs.run(out, Map.of(), launcher, "align", corpus, "--model", model));
    }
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

  interface Description {
    String of(Path output) throws IOException;
  }

  /** Returns its peak memory in MB. */
  interface Job {
    long run(Path output) throws IOException, InterruptedException;
  }
}
