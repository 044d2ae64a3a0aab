package dev.weft.alignment.internals.voters.attachment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.alignment.Toy;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.Preset;
import dev.weft.alignment.pipeline.Trainer;
import dev.weft.alignment.pipeline.TrainingOptions;
import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class AttachmentVoterTest {
  private static final String FIRST = Toy.word(10, 'a');
  private static final String SECOND = Toy.word(11, 'a');
  private static final String TARGET = Toy.word(10, 'n') + " " + Toy.word(11, 'n');

  /** Nouns, a third of them with a particle that the target lacks. */
  private static Model trainedWith(UnaryOperator<String> particle) {
    Random random = new Random(1);
    Trainer trainer = new Trainer(TrainingOptions.of(Toy.LANGUAGES).preset(Preset.FAST));
    for (int n = 0; n < 300; n++) {
      int[] nouns = random.ints(4, 0, 60).toArray();
      trainer.add(
          Pair.of(
              Arrays.stream(nouns)
                  .mapToObj(noun -> Toy.word(noun, 'a'))
                  .map(word -> random.nextInt(3) == 0 ? particle.apply(word) : word)
                  .collect(Collectors.joining(" ")),
              Arrays.stream(nouns)
                  .mapToObj(noun -> Toy.word(noun, 'n'))
                  .collect(Collectors.joining(" "))));
    }
    return trainer.train();
  }

  @Test
  void anArticleGoesWithTheWordAfterIt() {
    Model model = trainedWith(word -> "the " + word);

    assertThat(model.align(Pair.of(FIRST + " the " + SECOND, TARGET)).links())
        .hasToString("0-0 1-1 2-1");
  }

  @Test
  void aParticleThatFollowsItsWordDoesNotGoWithTheNext() {
    Model model = trainedWith(word -> word + " ga");

    assertThat(model.align(Pair.of(FIRST + " ga " + SECOND, TARGET)).links())
        .hasToString("0-0 2-1");
  }
}
