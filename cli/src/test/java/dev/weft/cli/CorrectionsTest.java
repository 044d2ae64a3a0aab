package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.Trainer;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.store.ModelFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class CorrectionsTest extends WithModel {
  private static final String PAIR = "the owl sees the lark\tdie Lerche sieht die Eule\t";
  private static final String LINKS = "0?3 1-4 2-2 4-1";

  private List<String> links(Object model, String pairs) throws IOException {
    return Run.weft("align", "--model", model, "-i", file("in", pairs)).lines();
  }

  private Path trained(Object from, String name, Object... options) {
    Path model = folder.resolve(name);
    Run.weft("train", "--from", from, "--model", model, List.of(options)).lines();
    return model;
  }

  @Test
  void aCorrectedPairComesOutSoAndTeachesItsWordsThroughUpdates() throws IOException {
    String pairs =
        "The owl sees the lark ||| Die Lerche sieht die Eule\nowl lark ||| Lerche Eule\n";
    Path fixed = trained(MODEL, "fixed", "--corrections", file("fix", PAIR + LINKS));
    Path updated =
        trained(fixed, "updated", "-i", file("more", "the cat sees us ||| die Katze sieht uns\n"));

    assertThat(links(MODEL, pairs)).endsWith("0-0 1-1");
    assertThat(links(fixed, pairs))
        .isEqualTo(links(updated, pairs))
        .containsExactly("0-3 1-4 2-2 4-1", "0-1 1-0");
    assertThat(Run.weft("export", "corrections", "--model", updated).lines())
        .containsExactly(PAIR + LINKS);
  }

  @Test
  void theyOutlastATrainingFromNothingInTheModelsPlace() throws IOException {
    Model fixed =
        ModelFolder.load(trained(MODEL, "fixed", "--corrections", file("fix", PAIR + LINKS)))
            .model();
    Trainer trainer = new Trainer(TrainingOptions.of(fixed.languages()).inPlaceOf(fixed));
    trainer.add(Pair.of("the dog", "der Hund"));

    assertThat(trainer.train().corrections()).isEqualTo(fixed.corrections()).hasSize(1);
  }

  @Test
  void manyTuneTheModelAndTakingThemBackGivesItsOldVersion() throws IOException {
    // Model-labelled: its own links, without those of the full stops.
    List<String> gold =
        Run.weft("align", "--model", MODEL, "-i", Run.SAMPLE, "--output-format", "tsv")
            .lines()
            .stream()
            .limit(30)
            .map(line -> line.replaceFirst(" \\d+-\\d+$", ""))
            .toList();
    Path file = Files.write(folder.resolve("fix"), gold);
    String unseen = "The cat is old . ||| Die Katze ist alt .\n";

    Path fixed = trained(MODEL, "fixed", "--corrections", file);

    assertThat(links(MODEL, unseen)).containsExactly("0-0 1-1 2-2 3-3 4-4");
    assertThat(links(fixed, unseen)).containsExactly("0-0 1-1 2-2 3-3");
    assertThat(
            Run.weft(
                    "align",
                    "--model",
                    fixed,
                    "-i",
                    file,
                    "--columns",
                    "1,2",
                    "--output-format",
                    "tsv")
                .lines())
        .isEqualTo(gold);
    assertThat(ModelFolder.load(trained(fixed, "back", "--take-back", file)).version())
        .isEqualTo(ModelFolder.load(MODEL).version());
    assertThat(ModelFolder.load(trained(MODEL, "tuned", "--tune", file)).version())
        .isNotEqualTo(ModelFolder.load(MODEL).version());
  }

  @Test
  void aStoredModelKeepsThem() throws IOException {
    Path stored = Path.of("src/test/resources/released/0.3.0/corrected");

    assertThat(Run.weft("export", "corrections", "--model", stored).out())
        .isEqualTo(Files.readString(stored.resolve("corrections.tsv")));
    assertThat(Run.weft("align", "--model", stored, "-i", Run.SAMPLE).out())
        .isEqualTo(Files.readString(stored.resolve("links.txt")));
  }

  @Test
  void theViewerRefusesGoldThatItCannotUse() throws IOException {
    List<Object> view =
        List.of(
            "view",
            "--model",
            MODEL,
            "--text",
            "-i",
            file("in", "the dog ||| der Hund\n"),
            "--gold");

    Run.weft(view, file("empty", "\n")).failsWith(1, "has no gold link");
    assertThat(Run.weft(view, file("gold", "1-1 2-2\n"), "--gold-base", 1).out())
        .contains("# . the", ". # dog");
  }
}
