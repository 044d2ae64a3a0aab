package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.alignment.pipeline.Aligner;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.transfer.Labels;
import dev.weft.cli.console.Resources;
import dev.weft.store.ModelFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Samples, shards, and runs that stop. ResumingIT has the kills. */
class LongRunsTest extends WithModel {
  @ParameterizedTest
  @ValueSource(strings = {"pharaoh", "naacl", "jsonl"})
  void shardsJoinToTheBytesOfTheWhole(String format) throws IOException {
    Path input = file("in", "no bars\n\n" + Files.readString(Path.of(Run.SAMPLE)));
    String joined =
        IntStream.rangeClosed(1, 4)
            .mapToObj(k -> align(input, "--output-format", format, "--shard", k + "/4").out())
            .collect(Collectors.joining());

    assertThat(joined).isNotEmpty().isEqualTo(align(input, "--output-format", format).out());
  }

  @Test
  void aShardMayBeEmptyAndMayTrain() throws IOException {
    Path two = file("in", "the dog ||| der Hund\nthe cat ||| die Katze\n");

    assertThat(
            Stream.of("1/3", "2/3", "3/3")
                .map(shard -> align(two, "--shard", shard).lines().size()))
        .containsExactly(0, 1, 1);
    assertThat(Run.weft("align", "-i", Run.SAMPLE, "--shard", "2/2").lines())
        .isEqualTo(Run.weft("align", "-i", Run.SAMPLE).lines().subList(120, 241));
    align(two, "--shard", "0/3").failsWith(2, "K from 1 to N");
    align(two, "--shard", "4/3").failsWith(2, "K from 1 to N");
  }

  @Test
  void aSampleDependsNeitherOnOrderNorOnRepeatsAndAllIsAligned() throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(Path.of(Run.SAMPLE)));
    lines.addAll(Collections.nCopies(500, lines.get(0)));
    Collections.shuffle(lines, new Random(1));
    Path other = Files.write(folder.resolve("other"), lines);
    Path model = folder.resolve("m");

    assertThat(Run.weft("train", "-i", Run.SAMPLE, "--sample", 50, "--model", model).err())
        .contains("on 50 distinct pairs");
    assertThat(
            Run.withInput(
                    Files.readAllBytes(other),
                    "align",
                    "-i",
                    "-",
                    "--sample",
                    50,
                    "--output-format",
                    "jsonl")
                .lines())
        .hasSize(741)
        .allMatch(line -> line.contains(versionOf(model)));
    align(other, "--sample", 50).failsWith(2, "--sample");
  }

  @Test
  void aSampleIsSpreadOverTheInput() throws IOException {
    Path input =
        Files.write(
            folder.resolve("in"),
            IntStream.range(0, 4000)
                .mapToObj(n -> ofLetters("s", n) + " ||| " + ofLetters("t", n))
                .toList());
    Path model = folder.resolve("m");
    Run.weft("train", "-i", input, "--sample", 400, "--preset", "fast", "--model", model).lines();
    Aligner aligner = Aligner.of(ModelFolder.load(model).model());

    // 100 are expected in each quarter, give or take three standard deviations.
    assertThat(
            IntStream.range(0, 4000)
                .boxed()
                .filter(
                    n ->
                        aligner
                                .admit(Pair.of(ofLetters("s", n), ofLetters("t", n)), Labels.NONE)
                                .unknownShare()
                            == 0)
                .collect(Collectors.groupingBy(n -> n / 1000, Collectors.counting()))
                .values())
        .hasSize(4)
        .allMatch(count -> Math.abs(count - 100) < 26);
  }

  private static String ofLetters(String start, int number) {
    return start
        + Integer.toString(number)
            .chars()
            .mapToObj(digit -> Character.toString(digit - '0' + 'a'))
            .collect(Collectors.joining());
  }

  private static String versionOf(Path model) {
    try {
      return ModelFolder.load(model).version();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Its last line is not UTF-8, which stops a run after it has saved its first rows. */
  private Path stoppedRun(Path out) throws IOException {
    Path input = file("in", Files.readString(Path.of(Run.SAMPLE)).repeat(20));
    Files.write(input, new byte[] {(byte) 0xE4, '\n'}, StandardOpenOption.APPEND);
    align(input, "-o", out, "--resume", "--threads", 1).failsWith(1, "not UTF-8");
    return input;
  }

  @Test
  void refusesToResumeWithOtherOptionsOrBytes() throws IOException {
    Path out = folder.resolve("links");
    Path input = stoppedRun(out);

    align(input, "-o", out, "--resume", "--min-score", 0.5)
        .failsWith(1, "the option --min-score has changed");
    assertThat(align(input, "-o", out, "--resume", "--threads", 2).err())
        .contains("going on after");
    byte[] bytes = Files.readAllBytes(input);
    bytes[bytes.length - 2] = 'a';
    FileTime time = Files.getLastModifiedTime(input);
    Files.setLastModifiedTime(Files.write(input, bytes), time);
    align(input, "-o", out, "--resume").failsWith(1, "the file " + input + " has changed");
    assertThat(out).doesNotExist();

    assertThat(align(input, "-o", out).err()).contains("starting anew");
    assertThat(out).hasContent(align(input).out());
    assertThat(folder.toFile().list()).containsOnly("in", "links");
  }

  @Test
  void resumesOnlyFromFilesToAFile() {
    align(Run.SAMPLE, "--resume").failsWith(2, "name one with -o");
    align("-", "-o", folder.resolve("links"), "--resume").failsWith(2, "- is no file");
  }

  @Test
  void aRunThatFailsAtOnceLeavesNothing() throws IOException {
    Path empty = file("in", "no bars\n");

    align(empty, "-o", folder.resolve("links")).failsWith(1, "no usable");
    Run.weft("train", "-i", empty, "--model", folder.resolve("m")).failsWith(1, "no usable");
    assertThat(folder.toFile().list()).containsOnly("in");
  }

  @Test
  void goesOnWithAnUnfinishedRunOfTheFirstFormat() throws IOException {
    // Its state names these paths.
    Path stored = Path.of("src/test/resources/released/0.3.0/unfinished");
    Path input = stored.resolveSibling("unfinished.txt.gz");
    Path out = Path.of("target/released-links");
    Path list = Path.of("target/released-shortlist");
    Path work = Path.of(out + ".unfinished");
    if (Files.exists(work)) {
      Resources.delete(work);
    }
    Path model = null;
    try (Stream<Path> all = Files.walk(stored)) {
      for (Path one : all.toList()) {
        Files.copy(one, work.resolve(stored.relativize(one)));
        model = one.endsWith("model.weft") ? one.getParent() : model;
      }
    }

    assertThat(Run.weft("align", "-i", input, "-o", out, "--shortlist", list, "--resume").err())
        .contains("going on after");

    assertThat(out)
        .hasContent(
            Run.weft("align", "-i", input, "--model", model, "--shortlist", folder.resolve("list"))
                .out());
    assertThat(list).hasSameTextualContentAs(folder.resolve("list"));
  }
}
