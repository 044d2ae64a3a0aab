package dev.weft.alignment.internals.labels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.Trainer;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.transfer.Label;
import dev.weft.alignment.transfer.Labels;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TransferTest {
  private static final Model MODEL = train();

  private static Model train() {
    Trainer trainer = new Trainer(TrainingOptions.of(new Languages("en", "de")));
    try (Stream<String> lines = Files.lines(Path.of("../examples/sample.en-de.txt"))) {
      lines
          .map(line -> line.split(" \\|\\|\\| ", -1))
          .forEach(sides -> trainer.add(Pair.of(sides[0], sides[1])));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return trainer.train();
  }

  @Test
  void followsWordsThatMoveAndCountsCodePoints() {
    Pair pair = Pair.of("😀 I have seen the dog.", "😀 Ich habe den Hund gesehen.");
    List<Label> placed =
        MODEL.transfer(
            pair,
            List.of(Label.of("verb", 9, 13), Label.of("object", 14, 21), Label.of("both", 9, 17)));
    assertThat(placed).extracting(Label::name).containsExactly("verb", "object", "both");
    assertThat(placed.get(0).in(pair.target())).isEqualTo("gesehen");
    assertThat(placed.get(1).in(pair.target())).isEqualTo("den Hund");
  }

  @Test
  void isLessSureOfWordsThatItDoesNotKnow() {
    List<Label> dog = List.of(Label.of("x", 4, 7));
    assertThat(
            MODEL
                .transfer(Pair.of("The dog is old .", "Der Hund ist alt ."), dog)
                .get(0)
                .confidence())
        .isGreaterThan(0.8f)
        .isGreaterThan(
            MODEL
                .transfer(Pair.of("zor bli quu fro", "wam kep tus nof gav"), dog)
                .get(0)
                .confidence());
  }

  @Test
  void refusesALabelOutsideTheSource() {
    assertThatThrownBy(
            () -> MODEL.transfer(Pair.of("the dog", "der Hund"), List.of(Label.of("x", 4, 8))))
        .hasMessageContaining("the source has 7 code points");
  }

  @Test
  void anyLabelsStayWithinTheTargetAndKeepTheirNesting() {
    Random random = new Random(5);
    Pair pair =
        Pair.of(
            "I have seen the old dog, and the cat's house",
            "Ich habe den alten Hund gesehen und das Haus");
    for (int round = 0; round < 300; round++) {
      List<Label> labels =
          Stream.generate(() -> random.ints(2, 0, pair.source().length() + 1).sorted().toArray())
              .limit(1 + random.nextInt(6))
              .map(ends -> Label.of("x", ends[0], ends[1]))
              .toList();
      List<Label> placed = MODEL.transfer(pair, labels);
      List<Integer> parents = Labels.of(labels).parents();
      for (int k = 0; k < labels.size(); k++) {
        Label around =
            parents.get(k) < 0
                ? Label.of("", 0, pair.target().length())
                : placed.get(parents.get(k));
        assertThat(
                List.of(around.start(), placed.get(k).start(), placed.get(k).end(), around.end()))
            .as("%s", labels)
            .isSorted();
        assertThat(placed.get(k).confidence()).isBetween(0f, 1f);
      }
    }
  }
}
