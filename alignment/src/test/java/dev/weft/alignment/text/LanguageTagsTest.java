package dev.weft.alignment.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LanguageTagsTest {
  @ParameterizedTest
  @CsvSource({
    "eng,deu,en-de",
    "en_US,ger,en-de",
    "eng_Latn,deu_Latn,en-de",
    "en_GB,de_AT,en-gb-de",
    "en,zh_Hant,en-zh-hant",
    "en,zh,en-zh",
    "de,en,de-en",
    "en,fr,eng-latn-fra"
  })
  void aPairIsServedByTheMostExactModelThatCoversIt(String source, String target, String model) {
    List<Languages> models =
        List.of(
            new Languages("en", "de"),
            new Languages("en-GB", "de"),
            new Languages("en", "zh-Hant"),
            new Languages("eng_Latn", "fra"));
    assertThat(LanguageTags.served(new Languages(source, target), models)).hasToString(model);
  }
}
