package dev.weft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One run of the command in this JVM. */
record Run(int status, String out, String err) {
  static final String SAMPLE = "../examples/sample.en-de.txt";

  static Run weft(Object... args) {
    return withInput(new byte[0], args);
  }

  static Run withInput(byte[] input, Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Weft.run(
            words(args).toArray(String[]::new),
            new ByteArrayInputStream(input),
            out,
            new PrintStream(err, true, UTF_8),
            Map.of());
    return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Arguments as text; a list stands for its items. */
  static List<String> words(Object... args) {
    return Stream.of(args)
        .flatMap(
            arg ->
                arg instanceof List<?> list
                    ? words(list.toArray()).stream()
                    : Stream.of(arg.toString()))
        .toList();
  }

  /** The lines of output of a run that must have succeeded. */
  List<String> lines() {
    assertThat(status).as(err).isZero();
    return out.lines().toList();
  }

  void failsWith(int expectedStatus, String... parts) {
    assertThat(err).hasLineCount(1).contains(parts);
    assertThat(status).isEqualTo(expectedStatus);
  }
}
