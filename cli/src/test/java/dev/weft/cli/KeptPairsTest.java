package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.store.ModelFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A small model goes over its earlier pairs again. */
class KeptPairsTest extends Folder {
  private static final Path RELEASED = Path.of("src/test/resources/released/0.3.0/kept-pairs");

  private Path model;
  private List<String> sample;

  @BeforeEach
  void read() throws IOException {
    model = folder.resolve("m");
    sample = Files.readAllLines(Path.of(Run.SAMPLE));
  }

  private Run train(int from, int to, Object... options) throws IOException {
    return Run.weft(
        "train",
        "-i",
        Files.write(folder.resolve("in"), sample.subList(from, to)),
        "--min-training-score",
        0,
        List.of(options));
  }

  private void update(int from, int to, Object... options) throws IOException {
    train(from, to, "--from", model, "--model", model, List.of(options)).lines();
  }

  private boolean isLikeOneTraining(int pairs) throws IOException {
    Path whole = folder.resolve("whole");
    train(0, pairs, "--model", whole).lines();
    return ModelFolder.load(model).version().equals(ModelFolder.load(whole).version());
  }

  private List<String> kept() throws IOException {
    return ModelFolder.withKeptPairs(ModelFolder.load(model), model).keptPairs();
  }

  @Test
  void aFolderThatIsCopiedOntoItselfKeepsThem() throws IOException {
    train(0, 20, "--model", model).lines();

    ModelFolder.copy(model, model);

    assertThat(kept()).hasSize(20);
  }

  @Test
  void onceItHasGrownByATenthItIsTheModelOfOneTraining() throws IOException {
    assertThat(train(0, 100, "--model", model).err()).contains("also keeps their text");

    update(100, 105);
    assertThat(isLikeOneTraining(105)).isFalse();

    update(100, 112);
    assertThat(isLikeOneTraining(112)).isTrue();
    assertThat(kept()).hasSize(112);
  }

  @Test
  void withoutThemNoTextIsLeftAndAnUpdateStillAdds() throws IOException {
    train(0, 100, "--model", model).lines();

    update(100, 150, "--no-kept-pairs");
    update(150, 200);

    assertThat(model.toFile().list()).containsOnly("model.weft");
    assertThat(ModelFolder.load(model).model().description().trainingPairs()).isEqualTo(200);
  }

  @Test
  void whatWasNotLearntFromTheTextOutlastsAnUpdate() throws IOException {
    train(0, 50, "--model", model, "--dictionary", file("words", "owl\tEule\nlark\tLerche\n"))
        .lines();

    update(50, 100);

    assertThat(
            Run.weft("align", "--model", model, "-i", file("in", "owl lark ||| Lerche Eule"))
                .lines())
        .containsExactly("0-1 1-0");
  }

  @Test
  void thePairsOfAnotherModelAreNotUsed() throws IOException {
    train(100, 150, "--model", model).lines();
    Files.copy(
        RELEASED.resolve("pairs.gz"),
        model.resolve("pairs.gz"),
        StandardCopyOption.REPLACE_EXISTING);

    update(150, 200);

    assertThat(ModelFolder.load(model).model().description().trainingPairs()).isEqualTo(100);
    assertThat(kept()).isEmpty();
  }

  @Test
  void aFileOfTheUsersWithThatNameStays() throws IOException {
    Path own = Files.writeString(Files.createDirectory(model).resolve("pairs.gz"), "mine");

    assertThat(train(0, 30, "--model", model).err()).doesNotContain("also keeps their text");
    update(30, 60);

    assertThat(own).hasContent("mine");
  }

  @Test
  void aDamagedFileIsNamed() throws IOException {
    train(0, 100, "--model", model).lines();
    byte[] bytes = Files.readAllBytes(model.resolve("pairs.gz"));
    Files.write(model.resolve("pairs.gz"), Arrays.copyOf(bytes, bytes.length - 100));

    train(100, 150, "--from", model, "--model", model).failsWith(1, "pairs.gz: is damaged");
  }

  @Test
  void opensThoseOfTheFirstFormat() throws IOException {
    train(30, 60, "--from", RELEASED, "--model", model).lines();

    assertThat(kept()).hasSize(60).contains(sample.get(0).replace(" ||| ", "\t"));
  }

  @ParameterizedTest
  @CsvSource({"2, 0.25, 203, 0", "2, 0.26, 201, 2", "40, 0.25, 201, 40"})
  void pairsThatScoreLowAreLearntOnlyIfTheyAreFewAndTheScoreWasNotRaised(
      int copies, float least, int pairs, int leftOut) throws IOException {
    train(0, 170, "--model", model).lines();
    List<String> more = new ArrayList<>(sample.subList(170, 201));
    sample
        .subList(0, copies)
        .forEach(line -> more.add(line.replaceAll("(.*) \\|{3} .*", "$1 ||| $1")));

    Run run =
        Run.weft(
            "train",
            "-i",
            Files.write(folder.resolve("in"), more),
            "--from",
            model,
            "--model",
            model,
            "--min-training-score",
            least);

    assertThat(kept()).hasSize(pairs);
    assertThat(run.err().contains("leaving out " + leftOut + " pairs")).isEqualTo(leftOut > 0);
  }
}
