package dev.weft.alignment.groundwork.corpus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.weft.alignment.Toy;
import dev.weft.alignment.groundwork.parallel.Workers;
import dev.weft.alignment.text.Tokenizer;
import org.junit.jupiter.api.Test;

class CorpusBuilderTest {
  @Test
  void keepsOneOfPairsThatDifferOnlyInCase() {
    assertThat(Toy.corpus("A b ||| c", "a B ||| C", "a ||| b c").size()).isEqualTo(2);
  }

  @Test
  void samplesTheWholeInputEvenlyWithinItsBudget() {
    CorpusBuilder<Integer> builder = new CorpusBuilder<>(2_000_000);
    for (int n = 0; n < 20_000; n++) {
      builder.add(Tokenizer.SPACES.split("s" + n), Tokenizer.SPACES.split("t" + n), n, 8);
    }
    CorpusBuilder.Built<Integer> built = builder.build(Workers.SERIAL);

    int size = built.corpus().size();
    assertThat(size).isBetween(500, 2000);
    assertThat(built.corpus().source().lexicon().size()).isEqualTo(size);
    assertThat((double) built.notes().values().stream().filter(n -> n >= 10_000).count())
        .isCloseTo(size / 2.0, withinPercentage(15));
    for (int pair = 0; pair < size; pair++) {
      assertThat(built.corpus().target().sentence(pair).word(0).form())
          .isEqualTo("t" + built.notes().get(pair));
    }
  }
}
