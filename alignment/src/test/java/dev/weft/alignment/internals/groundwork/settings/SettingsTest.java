package dev.weft.alignment.internals.groundwork.settings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.alignment.Toy;
import dev.weft.alignment.pipeline.GoldPair;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.alignment.transfer.Label;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
  private static final List<GoldPair> TEXT = Toy.pairs(120, 1);
  private static final List<Pair> UNSEEN = Toy.pairs(20, 2).stream().map(GoldPair::pair).toList();

  private static Model train(Settings settings) {
    return Toy.train(TrainingOptions.of(Toy.LANGUAGES).settings(settings), TEXT, 1);
  }

  private static List<Float> confidences(Model model) {
    return UNSEEN.stream()
        .map(
            pair ->
                model.transfer(pair, List.of(Label.of("x", 0, 3))).get(0).confidence()
                    + model.align(pair).confidence(0))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "NULL_PROBABILITY, 0.4",
    "SECOND_LOOK, 0.2",
    "BASELINE_WEIGHT, 9",
    "BELIEF_SLOPE, 0.1",
    "content.votes.inside, -3"
  })
  void aModelKeepsItsOwnThroughSavingAndUpdates(String name, double value) throws IOException {
    Model own = train(Settings.FIRST.with(name, value));

    Model read = Toy.read(Toy.bytes(own));
    Model updated = Toy.train(TrainingOptions.of(Toy.LANGUAGES).from(read), Toy.pairs(10, 3), 1);

    assertThat(confidences(read))
        .isEqualTo(confidences(own))
        .isNotEqualTo(confidences(train(Settings.FIRST)));
    assertThat(Toy.bytes(updated).get("settings"))
        .isNotNull()
        .isEqualTo(Toy.bytes(own).get("settings"));
  }

  @Test
  void aModelWithTheFirstOnesStoresNone() throws IOException {
    assertThat(Toy.bytes(train(Settings.FIRST))).doesNotContainKey("settings");
  }
}
