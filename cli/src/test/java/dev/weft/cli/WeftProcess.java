package dev.weft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** The command as a process of its own, with a temporary folder of its own. */
final class WeftProcess implements AutoCloseable {
  private final Process process;
  private final Path out;
  private final Path err;
  final Path temporary;

  WeftProcess(Path scratch, Map<String, String> variables, Object... args) throws IOException {
    Path folder = Files.createTempDirectory(scratch, "process");
    out = folder.resolve("out");
    err = folder.resolve("err");
    temporary = Files.createDirectory(folder.resolve("tmp"));
    List<String> jvm =
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-Xmx1g",
            "-Djava.io.tmpdir=" + temporary,
            "-cp",
            System.getProperty("java.class.path"),
            Weft.class.getName());
    ProcessBuilder builder =
        new ProcessBuilder(Run.words(jvm, List.of(args)))
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().keySet().removeIf(name -> name.startsWith("WEFT_"));
    builder.environment().putAll(variables);
    process = builder.start();
  }

  Run finish() throws IOException, InterruptedException {
    assertThat(process.waitFor(2, TimeUnit.MINUTES)).as(log()).isTrue();
    return new Run(process.exitValue(), Files.readString(out), log());
  }

  String log() throws IOException {
    return new String(Files.readAllBytes(err), UTF_8);
  }

  /** Sends SIGTERM and waits. */
  Run stop() throws IOException, InterruptedException {
    process.destroy();
    return finish();
  }

  /** Sends SIGKILL and waits. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
