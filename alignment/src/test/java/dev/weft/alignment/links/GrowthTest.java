package dev.weft.alignment.links;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GrowthTest {
  @Test
  void aWeakerLinkMayOnlyExtendARun() {
    // 0-3 would give source word 0 a second link that is not next to its others.
    assertThat(Growth.byVote(Links.parse("0-0 0-1 0-3"), new float[] {0.9f, 0.5f, 0.7f}))
        .hasToString("0-0 0-1");
  }

  @Test
  void rescansForLinksThatALaterOneMakesAcceptable() {
    assertThat(Growth.byVote(Links.parse("0-0 0-1 0-2"), new float[] {0.9f, 0.4f, 0.6f}))
        .hasToString("0-0 0-1 0-2");
  }

  @Test
  void neverJoinsTwoLinkedWords() {
    assertThat(Growth.byVote(Links.parse("0-0 0-1 1-1"), new float[] {0.9f, 0.7f, 0.8f}))
        .hasToString("0-0 1-1");
  }

  @ParameterizedTest
  @CsvSource({
    "INTERSECT, 0-0",
    "UNION, 0-0 0-5 1-1 1-2 4-4",
    "GROW_DIAG, 0-0 1-1 1-2",
    "GROW_DIAG_FINAL, 0-0 0-5 1-1 1-2 4-4",
    "GROW_DIAG_FINAL_AND, 0-0 1-1 1-2 4-4"
  })
  void symmetrizes(Symmetrization heuristic, String expected) {
    assertThat(heuristic.apply(List.of(Links.parse("0-0 1-1 1-2 0-5"), Links.parse("0-0 4-4"))))
        .hasToString(expected);
  }
}
