package dev.weft.alignment.internals.voting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weft.alignment.Toy;
import dev.weft.alignment.internals.groundwork.corpus.Corpus;
import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.corpus.Word;
import dev.weft.alignment.internals.groundwork.counts.LexicalModel;
import dev.weft.alignment.internals.groundwork.grids.Grid;
import dev.weft.alignment.internals.groundwork.settings.Setting;
import dev.weft.alignment.internals.groundwork.settings.Settings;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.options.Combination;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VotingTest {
  private static final Corpus CORPUS = Toy.corpus("a b ||| x y z");
  private static final Sentence SOURCE = CORPUS.source().sentence(0);
  private static final Sentence TARGET = CORPUS.target().sentence(0);

  /** Gives a-z the probability 0.6 in both directions, and every other pair 0.2. */
  private static final LexicalModel LEXICON =
      new LexicalModel() {
        @Override
        public float targetGivenSource(Word source, Word target) {
          return source.form().equals("a") && target.form().equals("z") ? 0.6f : 0.2f;
        }

        @Override
        public float sourceGivenTarget(Word source, Word target) {
          return targetGivenSource(source, target);
        }
      };

  private static final List<Ballot> BALLOTS =
      List.of(ballot("one", "0-0"), ballot("two", "0-0"), ballot("three", "0-2"));

  private static Ballot ballot(String voter, String links) {
    return Ballot.imported(
        voter, Links.parse(links), () -> Grid.of(Links.parse(links), 2, 3), null, LEXICON);
  }

  @Test
  void confidenceIsTheGeometricMeanOfTheNormalisedProbabilities() {
    Grid confidence = ballot("one", "0-2").lexicalConfidence(SOURCE, TARGET);
    assertThat((double) confidence.get(0, 2))
        .isCloseTo(Math.sqrt(0.6 / 1.0 * 0.6 / 0.8), within(1e-6));
    assertThat(confidence.get(0, 0)).isZero();
  }

  /** With confidences, 0-0 has 2 x 0.316 and 0-2 has 0.671 times the third voter's weight. */
  @ParameterizedTest
  @CsvSource({
    "C0, 9, 0-0",
    "C1, 1, 0-0",
    "C1, 3, 0-2",
    "C2, 1, 0-2",
    "C2, 0.9, 0-0",
    "GDF, 1, 0-0 0-2"
  })
  void combinesAsThePaperDoes(Combination combination, float thirdWeight, String expected) {
    Voting voting =
        new Voting(
            combination,
            Map.of("one", 1f, "two", 1f, "three", thirdWeight),
            Settings.FOR_NEW_MODELS.of(Setting.THRESHOLD));
    assertThat(voting.decide(BALLOTS, voting.tally(BALLOTS, SOURCE, TARGET))).hasToString(expected);
  }

  @Test
  void aLoneImportStandsAsItIs() {
    List<Ballot> lone = List.of(ballot("one", "0-0 0-2 1-0"));
    Voting voting =
        new Voting(Combination.POSTERIOR, Map.of(), Settings.FOR_NEW_MODELS.of(Setting.THRESHOLD));
    assertThat(voting.decide(lone, voting.tally(lone, SOURCE, TARGET))).hasToString("0-0 0-2 1-0");
  }
}
