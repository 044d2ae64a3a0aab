package dev.weft.alignment.links;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinksTest {
  @Test
  void printsSortedWithoutRepeats() {
    assertThat(Links.parse("10-2  2-10\t2-3 2-3")).hasToString("2-3 2-10 10-2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "1-", "-1", "1-2-3", "a-b", "1:2", "99999999999-1", "1-32768"})
  void namesAnItemThatIsNoLink(String item) {
    assertThatThrownBy(() -> Links.parse("0-0 " + item))
        .hasMessageContaining('"' + item + "\" is not a link");
  }

  @Test
  void namesALinkOutsideItsPair() {
    assertThatThrownBy(() -> Links.parse("0-0 1-2").requireWithin(2, 2))
        .hasMessageContaining("1-2 is out of range");
  }

  @Test
  void measuresAsOchAndNeyDo() {
    Accuracy accuracy =
        Accuracy.ZERO.plus(Links.parse("0-0 1-1 2-2 3-3"), GoldLinks.parse("0-0 1?1 2p2 4-4"));
    assertThat(accuracy.precision()).isEqualTo(3 / 4.0);
    assertThat(accuracy.recall()).isEqualTo(1 / 2.0);
    assertThat(accuracy.f1()).isCloseTo(0.6, within(1e-9));
    assertThat(accuracy.aer()).isCloseTo(1 - (1 + 3) / 6.0, within(1e-9));
  }
}
