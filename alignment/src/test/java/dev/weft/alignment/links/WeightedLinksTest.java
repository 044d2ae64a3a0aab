package dev.weft.alignment.links;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WeightedLinksTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1-0 0-1 | 0-1 1-0",
        "1-0:0.25 0-1 | 0-1:1 1-0:0.25",
        "0-0:1e-05 0-0:.5 2-2:1.0001 | 0-0:0.5 2-2:1",
        "0-0-.875-.9 1-1-.0-.0 2-2-0.5 | 0-0:0.875 1-1:1 2-2:0.5"
      })
  void readsEachWayToWriteAProbability(String text, String expected) {
    assertThat(WeightedLinks.parse(text)).hasToString(expected);
    assertThat(WeightedLinks.parse(expected)).hasToString(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0-0:1.5",
        "0-0:-0.1",
        "0-0:NaN",
        "0-0:0.5f",
        "0-0:",
        "0:0",
        "0.5",
        "0-0-.",
        "99999-0:0.5"
      })
  void refusesWhatIsNoLinkOrNoProbability(String text) {
    assertThatThrownBy(() -> WeightedLinks.parse(text))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(" is not a ");
  }
}
