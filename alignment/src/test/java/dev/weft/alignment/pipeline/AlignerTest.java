package dev.weft.alignment.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.alignment.Toy;
import dev.weft.alignment.text.Tokenizer;
import dev.weft.alignment.transfer.Label;
import dev.weft.alignment.transfer.Labels;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AlignerTest {
  private static final Model MODEL =
      Toy.train(TrainingOptions.of(Toy.LANGUAGES), Toy.pairs(200, 1), 2);
  private static final List<Pair> PAIRS = Toy.pairs(150, 2).stream().map(GoldPair::pair).toList();

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void aBatchGivesEachPairWhatItGetsAloneAndInItsPlace(int threads) {
    List<Pair> pairs = new ArrayList<>(PAIRS);
    pairs.add(40, Pair.of("a b", " "));
    pairs.add(90, Pair.of("a ".repeat(51), "b"));
    List<Alignment> aligned = new ArrayList<>();
    List<String> rejected = new ArrayList<>();

    try (Aligner aligner = Aligner.of(MODEL).maxTokens(50).threads(threads).open()) {
      for (Outcome outcome : aligner.align(pairs)) {
        outcome.ifAlignedOrElse(
            aligned::add, why -> rejected.add(why.code() + " after " + aligned.size()));
      }
    }

    assertThat(rejected).containsExactly("empty_side after 40", "too_long after 89");
    assertThat(aligned)
        .usingRecursiveComparison()
        .isEqualTo(PAIRS.stream().map(MODEL::align).toList());
  }

  @Test
  void givesWhatIsWantedAndSaysHowToGetTheRest() {
    Pair pair = PAIRS.get(0);
    Alignment whole = MODEL.align(pair);
    Alignment links = Aligner.of(MODEL).wanting(Want.LINKS).align(pair).orElseThrow();
    Alignment score = Aligner.of(MODEL).wanting(Want.SCORE).align(pair).orElseThrow();

    assertThat(links.links()).isEqualTo(whole.links());
    assertThat(score.score()).isEqualTo(whole.score());
    assertThatThrownBy(links::score).hasMessageContaining("wanting SCORE");
    assertThatThrownBy(score::links).hasMessageContaining("wanting LINKS");
    assertThatThrownBy(whole::details).hasMessageContaining("wanting DETAILS");
  }

  @Test
  void passingTheStagesOneByOneChangesNothing() {
    Pending pending = Aligner.of(MODEL).admit(PAIRS.get(1), Labels.NONE);

    IntStream.range(0, Aligner.stages().size()).forEach(pending::passThrough);

    assertThat(pending.outcome()).usingRecursiveComparison().isEqualTo(MODEL.align(PAIRS.get(1)));
  }

  @Test
  void aLabelOutsideTheSourceIsAReason() {
    Pending pending =
        Aligner.of(MODEL).admit(Pair.of("a", "b"), Labels.of(List.of(Label.of("x", 0, 2))));

    assertThat(pending.rejection().map(Rejection::code)).contains("invalid_labels");
  }

  @Test
  void aModelDescribesItself() {
    assertThat(MODEL.description())
        .isEqualTo(
            new Description(
                Toy.LANGUAGES,
                Tokenizer.SPACES,
                Preset.DEFAULT,
                List.of("baseline", "context", "attachment"),
                List.of(),
                List.of(),
                200));
  }
}
