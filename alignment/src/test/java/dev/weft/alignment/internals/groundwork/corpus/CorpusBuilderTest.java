package dev.weft.alignment.internals.groundwork.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.alignment.Toy;
import dev.weft.alignment.parallel.Workers;
import dev.weft.alignment.text.Tokenizer;
import org.junit.jupiter.api.Test;

class CorpusBuilderTest {
  @Test
  void keepsOneOfPairsThatDifferOnlyInCase() {
    assertThat(Toy.corpus("A b ||| c", "a B ||| C", "a ||| b c").size()).isEqualTo(2);
  }

  @Test
  void keepsEachNoteWithItsPairAndTurnsAwayPairsThatAreKnown() {
    CorpusBuilder<Integer> builder = new CorpusBuilder<>(hash -> false);
    for (int n = 0; n < 200; n++) {
      builder.add(
          builder.lookUp(Tokenizer.SPACES.split("s" + n), Tokenizer.SPACES.split("t" + n)), n, 8);
    }
    CorpusBuilder.Built<Integer> built = builder.build(Workers.SERIAL);
    CorpusBuilder<Integer> later = new CorpusBuilder<>(built.hashes()::contains);

    for (int n = 0; n < 200; n++) {
      assertThat(built.corpus().target().sentence(n).word(0).form())
          .isEqualTo("t" + built.notes().get(n));
      assertThat(
              later.add(
                  later.lookUp(
                      Tokenizer.SPACES.split("S" + 2 * n), Tokenizer.SPACES.split("T" + 2 * n)),
                  null,
                  0))
          .isEqualTo(n >= 100);
    }
  }
}
