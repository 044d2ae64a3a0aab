package dev.weft.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * How much of a run could use more cores than this machine has. It starts that many threads, and
 * asks Linux again and again how many of them are ready to run. The JVM's own are left out.
 */
@Command(name = "serial", description = "Prints the serial share of weft align, on Linux.")
final class SerialShare implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "Sentence pairs.")
  private Path corpus;

  @Option(names = "--threads", description = "Default: ${DEFAULT-VALUE}.")
  private int threads = 32;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(
                Programs.WEFT, "align", "-i", corpus.toString(), "--threads", "" + threads)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    int cores = Runtime.getRuntime().availableProcessors();
    double work = 0;
    double serial = 0;
    double spread = 0;
    for (long last = System.nanoTime(); !process.waitFor(20, TimeUnit.MILLISECONDS); ) {
      long ready = ready(process);
      long now = System.nanoTime();
      double done = (now - last) / 1e9 * Math.min(ready, cores);
      last = now;
      work += done;
      serial += ready == 1 ? done : 0;
      spread += done / Math.max(1, Math.min(ready, threads));
    }
    Benchmarks.header("Measure", "Value");
    Benchmarks.row("Work done while one thread was ready | %.1f%%", 100 * serial / work);
    Benchmarks.row("Speed-up with a core for each ready thread | %.1f", work / spread);
    return process.exitValue();
  }

  private static long ready(Process process) {
    List<Path> tasks;
    try (Stream<Path> all = Files.list(Path.of("/proc", Long.toString(process.pid()), "task"))) {
      tasks = all.toList();
    } catch (IOException ended) {
      return 0;
    }
    return tasks.stream().filter(SerialShare::isReady).count();
  }

  private static boolean isReady(Path task) {
    try {
      return Files.readString(task.resolve("stat"))
          .matches("(?s)\\d+ \\((java|weft-.*|pool-.*)\\) R .*");
    } catch (IOException ended) {
      return false;
    }
  }
}
