package dev.weft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A caller on a pipe may wait for the answer to one pair before it writes the next. */
class PipedInputTest extends WithModel {
  private static final String PAIR = "the dog ||| der Hund\n";
  private static final String UNIT =
      "<tu><tuv lang='en'><seg>the dog</seg></tuv><tuv lang='de'><seg>der Hund</seg></tuv></tu>\n";

  static Stream<Arguments> readers() {
    return Stream.of(
        Arguments.of("-i -", "", PAIR, "", PAIR),
        Arguments.of("-i - --input-format csv", "", "the dog,der Hund\n", "", PAIR),
        Arguments.of("-i -", "", "{\"source\":\"the dog\",\"target\":\"der Hund\"}\n", "", PAIR),
        Arguments.of("-i -", "<tmx version='1.4'><body>", UNIT, "</body></tmx>", PAIR),
        Arguments.of("-s - -t FILE", "", "the dog\n", "", "der Hund\n"),
        Arguments.of("-s FILE -t -", "", "der Hund\n", "", "the dog\n"),
        Arguments.of("-i - --baseline FILE", "", PAIR, "", "0-0 1-1\n"),
        Arguments.of("-i FILE --baseline -", "", "0-0 1-1\n", "", PAIR),
        Arguments.of("-i FILE --trees -", "", "(NP (DT the) (NN dog))\n", "", PAIR),
        Arguments.of("-i - --project FILE", "", PAIR, "", PAIR),
        Arguments.of("-i FILE --project -", "", PAIR, "", PAIR));
  }

  @ParameterizedTest
  @MethodSource("readers")
  void answersEachPairBeforeTheNextIsWritten(
      String options, String start, String row, String end, String beside) throws Exception {
    Path file = file("beside", beside.repeat(3));
    List<String> words =
        Stream.of(options.split(" ")).map(word -> word.replace("FILE", file.toString())).toList();
    PipedOutputStream pipe = new PipedOutputStream();
    InputStream in = new PipedInputStream(pipe);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    String[] arguments = Run.words("align", "--model", MODEL, words).toArray(String[]::new);
    FutureTask<Integer> command =
        new FutureTask<>(() -> Weft.run(arguments, in, out, System.err, Map.of()));
    new Thread(command).start();

    try (pipe) {
      for (int rows = 1; rows <= 3; rows++) {
        pipe.write(((rows == 1 ? start : "") + row).getBytes(UTF_8));
        pipe.flush();
        String expected = "0-0 1-1\n".repeat(rows);
        await()
            .atMost(Duration.ofSeconds(20))
            .pollInterval(Duration.ofMillis(5))
            .until(() -> out.toString(UTF_8).equals(expected));
      }
      pipe.write(end.getBytes(UTF_8));
    }
    assertThat(command.get()).isZero();
  }
}
