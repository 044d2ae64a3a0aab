package dev.weft.alignment.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProjectionTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Hello , world ! | Hello, world! | 0-0 0-0 1-1 1-1",
        "unhappy cats | un@@ happy cat@@ s | 0-1 2-3",
        "Unhappy cats | un ##happy cats | 0-1 2-2",
        "a 😀 bc | ▁a ▁ <0xF0> <0x9F> <0x98> <0x80> ▁b c | 0-0 1-5 6-7",
        "an odd word | ▁an <unk> ▁word | 0-0 1-1 2-2",
        "l&apos; eau | ▁l ' eau | 0-1 2-2"
      })
  void findsTheTokensWithTheSameCharacters(String from, String to, String ranges) {
    List<String> tokens = List.of(from.split(" "));
    Projection projection = new Projection(tokens, List.of(to.split(" ")));
    assertThat(
            IntStream.range(0, tokens.size())
                .mapToObj(k -> projection.first(k) + "-" + projection.last(k)))
        .containsExactly(ranges.split(" "));
  }

  @Test
  void staysWithinBoundsWhateverTheTokens() {
    Random random = new Random(1);
    List<String> pieces = List.of("a", "bc", "▁", "@@", "<unk>", "##d", "😀", "\u00A0");
    Supplier<List<String>> tokens =
        () -> random.ints(1 + random.nextInt(6), 0, pieces.size()).mapToObj(pieces::get).toList();
    for (int round = 0; round < 3000; round++) {
      List<String> from = tokens.get();
      List<String> to = tokens.get();
      Projection projection = new Projection(from, to);
      for (int k = 0; k < from.size(); k++) {
        assertThat(projection.last(k)).isLessThan(to.size());
        assertThat(projection.first(k)).isBetween(0, projection.last(k));
      }
    }
  }
}
