package dev.weft.benchmarks;

import java.util.concurrent.Callable;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Starts JMH on {@link Kernels}. */
@Command(name = "kernels", description = "Runs the JMH benchmarks of docs/performance.md.")
final class KernelsCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "FILE", description = "Sentence pairs.")
  private String corpus;

  @Parameters(
      index = "1",
      paramLabel = "MODEL",
      description = "A model folder of the default preset.")
  private String folder;

  @Override
  public Integer call() throws RunnerException {
    new Runner(
            new OptionsBuilder()
                .include(Kernels.class.getName())
                .param("corpus", corpus)
                .param("folder", folder)
                .build())
        .run();
    return 0;
  }
}
