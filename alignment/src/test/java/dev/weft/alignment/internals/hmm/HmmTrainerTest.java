package dev.weft.alignment.internals.hmm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.weft.alignment.Toy;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.corpus.Corpus;
import dev.weft.alignment.internals.groundwork.counts.SparseRows;
import dev.weft.alignment.internals.groundwork.settings.Settings;
import dev.weft.alignment.internals.groundwork.views.View;
import dev.weft.alignment.parallel.Progress;
import dev.weft.alignment.parallel.Workers;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class HmmTrainerTest {
  private static final List<View> VIEWS = List.of(new View.Whole(), new View.Prefix(2, 1));
  private final Corpus corpus =
      Toy.corpus(
          Toy.pairs(3000, 4).stream()
              .map(gold -> gold.pair().source() + " ||| " + gold.pair().target())
              .toArray(String[]::new));

  private HmmTrainer inSteps(int threads) {
    return new HmmTrainer(
            "",
            HmmAligner.blank(VIEWS, VIEWS, Settings.FOR_NEW_MODELS),
            SparseRows.sum(
                corpus.source().lexicon().size(),
                corpus.target().lexicon().size(),
                Workers.SERIAL,
                cells -> {}),
            corpus,
            new Workers(threads, Progress.SILENT))
        .beginWith(1)
        .startFromText()
        .trainWithoutJumps()
        .train(2)
        .addTheRest();
  }

  @Test
  void stepsCountEveryPairOnce() {
    HmmTrainer trainer = inSteps(1);
    SparseRows expected = trainer.contributions().byWord(corpus, Workers.SERIAL);
    HmmAligner aligner = trainer.aligner();

    assertThat(corpus.size()).isGreaterThan(8 * Workers.BLOCK);
    assertThat(aligner.tokens()).isEqualTo(corpus.tokens());
    assertThat(trainer.contributions().links(corpus.size() - 1, 0.05f).size()).isPositive();
    for (int row = 0; row < expected.rows(); row++) {
      for (int entry = expected.start(row); entry < expected.start(row + 1); entry++) {
        assertThat(aligner.tables.get(0).counts().get(row, expected.column(entry)))
            .isCloseTo(expected.value(entry), withinPercentage(0.01));
      }
    }
  }

  @Test
  void stepsGiveTheSameBytesOnAnyThreads() throws IOException {
    assertThat(bytesOf(inSteps(5).aligner())).isEqualTo(bytesOf(inSteps(1).aligner()));
  }

  private static byte[] bytesOf(HmmAligner aligner) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    BinaryOutput out = new BinaryOutput(bytes);
    aligner.write(out);
    out.flush();
    return bytes.toByteArray();
  }
}
