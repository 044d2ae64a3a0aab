package dev.weft.encoder.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunningTextTest {
  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "it &apos;s a dog ., it 's a dog .",
        "第 3 代 で あ る 。, 第3代である。",
        "ฉัน รัก Weft 2, ฉันรักWeft 2",
        "나 는 간다, 나 는 간다"
      })
  void hasSpacesWhereItsScriptHas(String words, String text) {
    assertThat(new RunningText(List.of(words.split(" "))).text).isEqualTo(text);
  }
}
