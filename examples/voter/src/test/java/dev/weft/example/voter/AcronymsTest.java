package dev.weft.example.voter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.Trainer;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.alignment.text.Languages;
import dev.weft.store.ModelFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;

class AcronymsTest {
  private static final Pair PAIR =
      Pair.of("the WHO is old", "die Welt Handels Organisation ist alt");

  private static Model train(String... voters) throws IOException {
    Trainer trainer =
        new Trainer(TrainingOptions.of(new Languages("en", "de")).voters(Set.of(voters)));
    for (String line : Files.readAllLines(Path.of("../sample.en-de.txt"))) {
      String[] sides = line.split(" \\|\\|\\| ", 2);
      trainer.add(Pair.of(sides[0], sides[1]));
    }
    return trainer.train();
  }

  @Test
  void linksAnAcronymToAllItsWords() throws IOException {
    String all = "1-1 1-2 1-3";

    assertThat(train("baseline", "context", "attachment").align(PAIR).links().toString())
        .doesNotContain(all);
    assertThat(
            train("baseline", "context", "attachment", "acronyms").align(PAIR).links().toString())
        .contains(all);
  }

  /** The fixture has version 1 of the section of a voter from another jar. */
  @Test
  void aStoredModelFindsIt() throws IOException {
    Model stored =
        ModelFolder.load(Path.of("../../model-store/src/test/resources/added-voter-1")).model();

    assertThat(stored.description().voters()).contains("acronyms");
    assertThat(stored.align(PAIR).links().toString()).contains("1-1 1-2 1-3");
  }
}
