package dev.weft.cli.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weft.alignment.pipeline.InvalidPairException;
import dev.weft.cli.console.Failures;
import dev.weft.cli.console.Logging;
import dev.weft.cli.console.Terminal;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Answers requests from standard input, on all cores, and ends when that does.
 *
 * <p>A request is a line {@code NUMBER OPERATION JSON}. Replies are lines {@code NUMBER KIND JSON},
 * in any order: some of the kinds {@code bar} and {@code note}, and then one of {@code done},
 * {@code invalid} and {@code failed}. The package brings its own jars, so this is no promise.
 */
public final class Bridge {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Operations operations = new Operations();
  private final OutputStream out;

  /** Work goes on while the other side is too busy to read. */
  private final ExecutorService writer = Executors.newSingleThreadExecutor();

  private final ExecutorService cores =
      Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());

  /** Long work must not keep a core's thread from the pairs of another caller. */
  private final ExecutorService others = Executors.newCachedThreadPool();

  private Bridge(OutputStream out) {
    this.out = out;
  }

  public static void main(String[] args) throws IOException {
    Bridge bridge = new Bridge(new FileOutputStream(FileDescriptor.out));
    System.setOut(System.err);
    Logging.configure(false, false);
    try (BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8), 1 << 16)) {
      for (String line; (line = in.readLine()) != null; ) {
        bridge.take(line);
      }
    } finally {
      System.exit(0);
    }
  }

  private void take(String line) {
    String[] parts = line.split(" ", 3);
    (parts[1].equals("align") ? cores : others).execute(() -> answer(parts[0], parts[1], parts[2]));
  }

  private void answer(String number, String operation, String request) {
    Terminal.Screen screen =
        new Terminal.Screen() {
          @Override
          public void bar(String line) {
            reply(number, "bar", line);
          }

          @Override
          public void note(String message) {
            reply(number, "note", message);
          }
        };
    try {
      reply(number, "done", operations.run(operation, JSON.readTree(request), screen));
    } catch (InvalidPairException e) {
      reply(number, "invalid", Failures.describe(e));
    } catch (IOException | RuntimeException | Error e) {
      reply(number, "failed", Failures.describe(e));
    }
  }

  private void reply(String number, String kind, Object value) {
    try {
      ByteArrayOutputStream line = new ByteArrayOutputStream();
      line.writeBytes((number + " " + kind + " ").getBytes(UTF_8));
      JSON.writeValue(line, value);
      line.write('\n');
      writer.execute(() -> write(line));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void write(ByteArrayOutputStream line) {
    try {
      line.writeTo(out);
    } catch (IOException noOneListens) {
      System.exit(0);
    }
  }
}
