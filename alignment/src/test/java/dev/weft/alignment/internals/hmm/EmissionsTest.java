package dev.weft.alignment.internals.hmm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.weft.alignment.Toy;
import dev.weft.alignment.internals.groundwork.corpus.Corpus;
import dev.weft.alignment.internals.groundwork.corpus.Lexicons;
import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.corpus.Word;
import dev.weft.alignment.internals.groundwork.counts.SparseRows;
import dev.weft.alignment.internals.groundwork.settings.Setting;
import dev.weft.alignment.internals.groundwork.settings.Settings;
import dev.weft.alignment.internals.groundwork.views.View;
import dev.weft.alignment.internals.groundwork.views.ViewIndex;
import dev.weft.alignment.parallel.Workers;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EmissionsTest {
  private static final List<View> VIEWS = List.of(new View.Whole(), new View.Prefix(1, 1));

  /** The plain version sums every count afresh from all the other pairs. */
  @ParameterizedTest
  @ValueSource(ints = {1, 4, 8, 1000})
  void equalThoseOfTablesThatNeverHadThePair(int common) {
    Settings settings = Settings.FOR_NEW_MODELS.with(Setting.COMMON_WORD.name(), common);
    String[] lines =
        Toy.pairs(25, 4).stream()
            .map(gold -> gold.pair().source() + " ||| " + gold.pair().target())
            .toArray(String[]::new);
    Corpus corpus = Toy.corpus(lines);
    HmmTrainer trainer =
        new HmmTrainer(
                "",
                HmmAligner.blank(VIEWS, VIEWS, Settings.FOR_NEW_MODELS),
                SparseRows.sum(
                    corpus.source().lexicon().size(),
                    corpus.target().lexicon().size(),
                    Workers.SERIAL,
                    cells -> {}),
                corpus,
                Workers.SERIAL)
            .startFromText()
            .trainWithoutJumps()
            .train(2);
    List<LexicalTable> tables = trainer.aligner().tables;
    Emissions emissions = new Emissions();
    for (int pair = 0; pair < 5; pair++) {
      Sentence source = corpus.source().sentence(pair);
      Sentence target = corpus.target().sentence(pair);
      LinkWeights weights =
          emissions.compute(tables, source, target, trainer.contributions().of(pair), settings);
      for (int i = 0; i < source.length(); i++) {
        for (int j = 0; j < target.length(); j++) {
          double mean = 0;
          List<LexicalTable> views =
              Math.min(source.word(i).frequency(), target.word(j).frequency()) < common
                  ? tables
                  : tables.subList(0, 1);
          for (LexicalTable table : views) {
            mean +=
                Math.sqrt(
                        ratio(
                            table,
                            corpus,
                            trainer.contributions(),
                            pair,
                            source.word(i),
                            target.word(j)))
                    / views.size();
          }
          assertThat((double) weights.forward(i, j)).isCloseTo(mean * mean, withinPercentage(1));
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 21", "1, 100, 21", "100, 1, 21", "100, 100, 1"})
  void equalSpellingCountsUnlessBothWordsAreCommon(int inSource, int inTarget, float factor) {
    Corpus corpus = Toy.corpus("a " + "b ".repeat(inSource) + "||| " + "b ".repeat(inTarget) + "c");
    List<LexicalTable> tables =
        List.of(
            LexicalTable.empty(VIEWS.get(0), VIEWS.get(0))
                .extendedTo(Lexicons.of(corpus), SparseRows.sum(2, 2, Workers.SERIAL, cells -> {}))
                .plus(corpus));
    Function<Settings, LinkWeights> weigh =
        settings ->
            new Emissions()
                .compute(
                    tables,
                    corpus.source().sentence(0),
                    corpus.target().sentence(0),
                    Contribution.UNSEEN,
                    settings);
    LinkWeights with = weigh.apply(Settings.FOR_NEW_MODELS);
    LinkWeights without =
        weigh.apply(Settings.FOR_NEW_MODELS.with(Setting.SPELLING_BONUS.name(), 0));

    assertThat(with.forward(1, 0)).isCloseTo(factor * without.forward(1, 0), withinPercentage(0.1));
    assertThat(with.backward(1, 0))
        .isCloseTo(factor * without.backward(1, 0), withinPercentage(0.1));
    assertThat(with.forward(1, inTarget)).isEqualTo(without.forward(1, inTarget));
  }

  /** {@code t(target | source) / t(target | NULL)}. */
  private static double ratio(
      LexicalTable table, Corpus corpus, Contributions all, int leftOut, Word source, Word target) {
    ViewIndex sources = table.source().index;
    ViewIndex targets = table.target().index;
    double together = 0;
    double sourceLinked = 0;
    double targetUnlinked = 0;
    double allUnlinked = corpus.target().tokens();
    for (int pair = 0; pair < corpus.size(); pair++) {
      int counted = pair == leftOut ? 0 : 1;
      Sentence to = corpus.target().sentence(pair);
      for (int j = 0; j < to.length(); j++) {
        targetUnlinked += targets.key(to.word(j)) == targets.key(target) ? counted : 0;
      }
      Contribution own = all.of(pair);
      for (int at = own.start; at < own.end; at++) {
        int entry = own.entries[at];
        boolean sameSource =
            sources.key(corpus.source().sentence(pair).word(Contribution.source(entry)))
                == sources.key(source);
        boolean sameTarget =
            targets.key(to.word(Contribution.target(entry))) == targets.key(target);
        double count = (double) counted * Contribution.count(entry);
        together += sameSource && sameTarget ? count : 0;
        sourceLinked += sameSource ? count : 0;
        targetUnlinked -= sameTarget ? count : 0;
        allUnlinked -= Contribution.count(entry);
      }
    }
    double given =
        (together + Settings.FOR_NEW_MODELS.of(Setting.LINK_SMOOTHING))
            / (sourceLinked + Settings.FOR_NEW_MODELS.of(Setting.LINK_SMOOTHING) * targets.size());
    return given
        / ((Math.max(0, targetUnlinked) + Settings.FOR_NEW_MODELS.of(Setting.NULL_SMOOTHING))
            / (allUnlinked + Settings.FOR_NEW_MODELS.of(Setting.NULL_SMOOTHING) * targets.size()));
  }
}
