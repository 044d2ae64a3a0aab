package dev.weft.alignment.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TokenizerTest {
  @Test
  void splitsTokenisedTextAtSpaceAndTabOnly() {
    assertThat(Tokenizer.SPACES.split(" a\u00A0b \t c\u2009d ").asList())
        .containsExactly("a\u00A0b", "c\u2009d");
  }

  @Test
  void splitsScriptsThatHaveNoSpaces() {
    assertThat(Tokenizer.ICU.split("我们喜欢音乐。").asList()).containsExactly("我们", "喜欢", "音乐", "。");
    assertThat(Tokenizer.ICU.split("私は学生です").asList()).containsExactly("私", "は", "学生", "です");
    assertThat(Tokenizer.ICU.split("ฉันรักแมว").asList()).containsExactly("ฉัน", "รัก", "แมว");
  }

  @Test
  void countsOffsetsInCodePoints() {
    Tokens tokens = Tokenizer.ICU.split("Hi 😀, 👩‍💻\u00A0ok");
    assertThat(tokens.asList()).containsExactly("Hi", "😀", ",", "👩‍💻", "ok");
    assertThat(tokens.codePointBounds()).containsExactly(0, 2, 3, 4, 4, 5, 6, 9, 10, 12);
  }

  @Test
  void marksGivenTokensThatAreNotInTheText() {
    assertThat(Tokens.given("a dog a", List.of("a", "▁cat", "a")).codePointBounds())
        .containsExactly(0, 1, -1, -1, 6, 7);
  }

  @ParameterizedTest
  @CsvSource({
    "CAFE\u0301, café",
    "L&apos;eau, l'eau",
    "&amp;lt;, <",
    "STRASSE, Straße",
    "İYİ, iyi",
    "ΟΔΟΣ, οδος"
  })
  void variantsOfAWordShareAForm(String variant, String plain) {
    assertThat(WordForm.of(variant)).isEqualTo(WordForm.of(plain));
  }
}
