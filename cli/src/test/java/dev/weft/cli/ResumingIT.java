package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.Lines;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real processes, and real kills. */
class ResumingIT extends WithModel {
  /** Distinct pairs, with words that keep coming. */
  private Path corpus(int pairs) throws IOException {
    List<String> sample = Files.readAllLines(Path.of(Run.SAMPLE));
    return Files.write(
        folder.resolve("in"),
        IntStream.range(0, pairs)
            .mapToObj(
                n ->
                    n % 1000 == 7
                        ? "no bars"
                        : "s" + n / 5 + " " + sample.get(n % sample.size()) + " t" + n / 5)
            .toList());
  }

  private static long saved(Path work, String key) throws IOException {
    Properties state = new Properties();
    try (InputStream in = Files.newInputStream(work.resolve("state"))) {
      state.load(in);
    } catch (NoSuchFileException notYet) {
      return 0;
    }
    return Long.parseLong(state.getProperty(key, "0"));
  }

  /** Kills it as soon as it has saved more than there was. */
  private void kill(List<Object> command, Path work, String key) throws IOException {
    long before = saved(work, key);
    try (WeftProcess unused = new WeftProcess(folder, Map.of(), command)) {
      await()
          .atMost(Deployment.PATIENCE)
          .pollInterval(Duration.ofMillis(5))
          .until(() -> saved(work, key) > before);
    }
    assertThat(saved(work, key)).isGreaterThan(before);
  }

  @ParameterizedTest
  @ValueSource(strings = {"links", "links.parquet"})
  void aligningGoesOnThroughTwoKills(String name) throws IOException {
    Path out = folder.resolve(name);
    Path work = folder.resolve(name + ".unfinished");
    Path list = folder.resolve("list");
    List<Object> command =
        List.of(
            "align",
            "--model",
            MODEL,
            "-i",
            corpus(8000),
            "-o",
            out,
            "--shortlist",
            list,
            "--resume");
    Run.weft(command).lines();
    byte[] whole = Files.readAllBytes(out);
    String wholeList = Files.readString(list);
    Files.delete(out);

    kill(command, work, "output.rows");
    kill(command, work, "output.rows");

    assertThat(out).doesNotExist();
    assertThat(Run.weft(command).err()).contains("going on after");
    assertThat(out).hasBinaryContent(whole);
    assertThat(list).hasContent(wholeList);
    assertThat(work).doesNotExist();
  }

  @Test
  void aCompressedFileGoesOnWithTheModelThatWasTrainedForIt() throws IOException {
    Path input =
        file("in", Files.readString(Path.of(Run.SAMPLE)) + "dog ||| Hund\n".repeat(350_000));
    Path out = folder.resolve("links.gz");
    List<Object> command =
        List.of("align", "-i", input, "-o", out, "--preset", "fast", "--sample", 200);
    Run.weft(command).lines();
    byte[] whole = Files.readAllBytes(out);
    Files.delete(out);

    kill(List.of(command, "--resume"), folder.resolve("links.gz.unfinished"), "output.rows");

    assertThat(Run.weft(command, "--resume").err()).contains("going on after 262,144 rows");
    assertThat(out).hasBinaryContent(whole);
    assertThat(Lines.all(InputFile.of(out.toString(), InputStream.nullInputStream()), null))
        .hasSize(350_241);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void trainingGoesOnThroughTwoKills(boolean isAnUpdate) throws IOException {
    Path model = folder.resolve("m");
    List<Object> command =
        List.of(
            "train",
            "-i",
            corpus(4000),
            "--memory",
            8,
            "--dictionary",
            file("words", "owl\tEule\n"),
            isAnUpdate ? List.of("--from", MODEL, "--min-training-score", 0) : List.of(),
            "--model");
    Run.weft(command, folder.resolve("whole")).lines();

    kill(List.of(command, model, "--resume"), model.resolve("unfinished"), "learnt.rows");
    kill(List.of(command, model, "--resume"), model.resolve("unfinished"), "learnt.rows");

    assertThat(Run.weft(command, model, "--resume").err())
        .contains("going on with the model of the first");
    assertThat(model.resolve("model.weft"))
        .hasSameBinaryContentAs(folder.resolve("whole/model.weft"));
    assertThat(model.toFile().list()).containsOnly("model.weft");
  }
}
