package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Runs {@code weft stream} as a process, with its embedded broker. */
class StreamCommandTest extends Folder {

  @Test
  void trainsAndAlignsLikeAlignAndLeavesNothingBehind() throws Exception {
    Path input =
        file("in.txt", "no separator\n" + Files.readString(Path.of(Run.SAMPLE)) + "house ||| \n");
    Run expected = Run.weft("align", "-i", input, "--output-format", "jsonl");

    try (WeftProcess stream =
        new WeftProcess(folder, Map.of(), "stream", "-i", input, "--output-format", "jsonl")) {
      assertThat(stream.finish()).isEqualTo(expected);
      assertThat(stream.temporary).isEmptyDirectory();
    }
    assertThat(expected.lines()).hasSize(243);
  }
}
