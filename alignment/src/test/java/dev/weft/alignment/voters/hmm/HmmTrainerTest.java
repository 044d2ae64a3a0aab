package dev.weft.alignment.voters.hmm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.weft.alignment.Toy;
import dev.weft.alignment.groundwork.binary.BinaryOutput;
import dev.weft.alignment.groundwork.corpus.Corpus;
import dev.weft.alignment.groundwork.corpus.Lexicons;
import dev.weft.alignment.groundwork.counts.Dictionary;
import dev.weft.alignment.groundwork.counts.SparseRows;
import dev.weft.alignment.groundwork.parallel.Progress;
import dev.weft.alignment.groundwork.parallel.Workers;
import dev.weft.alignment.groundwork.views.View;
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
            HmmAligner.blank(VIEWS, VIEWS),
            Dictionary.NONE.counts(Lexicons.of(corpus)),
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
