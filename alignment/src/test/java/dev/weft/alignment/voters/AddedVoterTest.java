package dev.weft.alignment.voters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.alignment.Toy;
import dev.weft.alignment.pipeline.Aligner;
import dev.weft.alignment.pipeline.GoldPair;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Outcome;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.alignment.text.Languages;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class AddedVoterTest {
  private static final List<GoldPair> TEXT = Toy.pairs(100, 1);
  private static final List<Pair> PAIRS = TEXT.stream().map(GoldPair::pair).toList();
  private static final Model MODEL = Toy.train(options(), TEXT, 1);

  private static TrainingOptions options() {
    return TrainingOptions.of(Toy.LANGUAGES).voters(Set.of("baseline", "probe"));
  }

  @BeforeEach
  void forget() {
    Probe.EVENTS.clear();
  }

  @Test
  void getsWholeBatchesAndIsOpenUntilTheLastAlignerCloses() {
    try (Aligner first = Aligner.of(MODEL).open()) {
      Aligner second = Aligner.of(MODEL).open();
      second.align(PAIRS);
      second.close();
      second.close();
      first.align(PAIRS.subList(0, 3));
    }

    assertThat(Probe.EVENTS).containsExactly("open en-xx +100", "vote 100", "vote 3", "close");
  }

  @Test
  void seesTheTextAsItWasWrittenAndItsVoteCounts() {
    assertThat(MODEL.align(Pair.of("Cross  Over", "cross over")).links()).hasToString("0-1");
    assertThat(MODEL.align(Pair.of("cross over", "cross over")).links()).hasToString("0-0 1-1");
    assertThat(MODEL.align(Pair.of("Abstain", "b")).abstained()).containsExactly("probe");
    assertThat(Probe.EVENTS).endsWith("close");
  }

  @Test
  void aPairThatItFailsOnSpoilsNoOther() {
    List<Outcome> outcomes =
        Aligner.of(MODEL)
            .align(
                List.of(PAIRS.get(0), Pair.of("Throw", "b"), Pair.of("Beyond", "b"), PAIRS.get(1)));

    assertThat(outcomes.get(1))
        .hasToString("internal_error: probe failed with java.lang.IllegalStateException: as told");
    assertThat(outcomes.get(2).toString()).contains("Index 7 out of bounds");
    assertThat(List.of(outcomes.get(0), outcomes.get(3)))
        .usingRecursiveComparison()
        .isEqualTo(List.of(MODEL.align(PAIRS.get(0)), MODEL.align(PAIRS.get(1))));
  }

  @Test
  void whatItLearnsIsSavedAndGrowsWithAnUpdate() throws IOException {
    Model updated =
        Toy.train(options().from(Toy.read(Toy.bytes(MODEL))).minScore(0), Toy.pairs(10, 5), 1);

    Toy.read(Toy.bytes(updated)).align(PAIRS.get(0));

    assertThat(Probe.EVENTS).containsExactly("open en-xx +100+10", "vote 1", "close");
  }

  @Test
  void oneThatCannotStartSaysSo() {
    Model model =
        Toy.train(
            TrainingOptions.of(new Languages("en", "zz")).voters(Set.of("baseline", "probe")),
            TEXT,
            1);

    assertThatThrownBy(Aligner.of(model)::open)
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContaining("the voter probe cannot start");
  }

  @Test
  void oneThatCannotLearnIsNamed() {
    TrainingOptions options =
        TrainingOptions.of(new Languages("en", "yy")).voters(Set.of("baseline", "probe"));

    assertThatThrownBy(() -> Toy.train(options, TEXT, 1))
        .hasMessageContaining("the voter probe cannot learn")
        .hasMessageContaining("no time");
  }

  @Test
  void tuningOpensItOnce() {
    Toy.train(options().tune(TEXT.subList(0, 8)), TEXT, 2);

    assertThat(Probe.EVENTS)
        .filteredOn(event -> !event.startsWith("vote"))
        .containsExactly("open en-xx +100", "close");
  }

  @Test
  void isAStageBeforeThoseThatBuildOnOthers() {
    assertThat(Aligner.stages()).containsSequence("endings", "encoder", "probe", "context");
  }
}
