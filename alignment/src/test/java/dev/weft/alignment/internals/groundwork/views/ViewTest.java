package dev.weft.alignment.internals.groundwork.views;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.alignment.Toy;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ViewTest {
  @Test
  void countsPartialWordsInCodePoints() {
    assertThat(new View.Prefix(2, 1).apply("😀𐐀bc")).isEqualTo("😀𐐀");
    assertThat(new View.Suffix(2, 1).apply("ab😀𐐀")).isEqualTo("😀𐐀");
    assertThat(new View.Prefix(4, 3).apply("图书馆")).isEqualTo("图");
  }

  @Test
  void stemsByLanguage() {
    assertThat(new SnowballStem("en").apply("running")).isEqualTo("run");
    assertThat(new SnowballStem("de").apply("häuser")).isEqualTo("haus");
    assertThat(SnowballStem.exists("ps")).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"unkindness, kind", "kinds, kind", "mess, mes", "uns, un", "is, is"})
  void stripsTheLongestAffixThatLeavesTwoCharacters(String word, String stem) {
    assertThat(new AffixStem(List.of("u", "un"), List.of("s", "ness")).apply(word)).isEqualTo(stem);
  }

  @Test
  void learnsTheAffixesThatRelateWords() {
    String words =
        IntStream.range(0, 20)
            .mapToObj(n -> Toy.word(n, 'a'))
            .map(stem -> stem + " " + stem + "ung zu" + stem)
            .collect(Collectors.joining(" "));
    assertThat(AffixStem.learn(Toy.corpus(words + " ||| x").source().lexicon()))
        .isEqualTo(new AffixStem(List.of("zu"), List.of("ung")));
  }
}
