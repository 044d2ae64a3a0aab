package dev.weft.topologies.retraining;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.alignment.text.Languages;
import dev.weft.avro.ModelManifest;
import dev.weft.topologies.cluster.RoundRequest;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScheduleTest {
  private static final Languages GERMAN = new Languages("en", "de");

  private final Schedule schedule =
      new Schedule(
          new RoundRules(
              RoundRules.Occasion.WATCHING, Duration.ofMinutes(10), 0, 1_000_000, false, 10));
  private List<RoundRequest> requests = List.of();
  private int second;

  private static ModelManifest model(long pairs, long megabytes) {
    return new ModelManifest("", 2, "", megabytes << 20, 1, "default", pairs, 0L);
  }

  private static Backlog backlog(Languages languages, long pairs, ModelManifest model) {
    return new Backlog(languages, new Extent(0, pairs, 0), 0, model);
  }

  private Optional<LanguageState> next(Backlog... backlogs) {
    return schedule.next(List.of(backlogs), languages -> requests, Instant.ofEpochSecond(second));
  }

  private int firstDue(IntFunction<Backlog> bySecond) {
    while (next(bySecond.apply(second)).isEmpty() && second < 1000) {
      second++;
    }
    return second;
  }

  private void end(Languages languages, Outcome.Result result) {
    schedule.ended(new Outcome(languages, result, "why"), Instant.ofEpochSecond(second));
  }

  @ParameterizedTest
  @CsvSource({
    // model pairs, its MB, longest wait in s or -1 for no request, pairs at first, more each
    // second, due at
    "0, 0, -1, 20, 0, 2",
    "0, 0, -1, 20, 1, 30",
    "0, 0, -1, 100000, 1, 0",
    "1000, 1, -1, 5, 0, 600",
    "1000, 1, -1, 1000, 0, 10",
    "1000, 1, 120, 5, 0, 10",
    "1000, 1, 120, 5, 1, 30",
    "1000, 1, 20, 5, 1, 5",
    "1000, 1, 0, 5, 1, 30",
    "1000, 100, 120, 5, 0, 25",
    "1000000, 100, -1, 0, 10000, 10"
  })
  void aRoundStartsFromNeedOnceTheInputPausesOrHasGathered(
      long modelPairs, long megabytes, int wait, long pairs, long rate, int due) {
    requests =
        wait < 0 ? List.of() : List.of(new RoundRequest(GERMAN, 0, 0, Duration.ofSeconds(wait)));

    assertThat(
            firstDue(
                time ->
                    backlog(
                        GERMAN,
                        pairs + rate * time,
                        modelPairs == 0 ? null : model(modelPairs, megabytes))))
        .isEqualTo(due);
  }

  @Test
  void theLargestBacklogGoesFirstAndASmallOneIsNotPassedOverForEver() {
    Languages small = new Languages("en", "fr");
    List<Languages> served = new ArrayList<>();
    for (; second <= 80; second += 20) {
      Languages chosen =
          next(backlog(small, 20, null), backlog(GERMAN, 500_000, null))
              .orElseThrow()
              .backlog()
              .languages();
      served.add(chosen);
      end(chosen, Outcome.Result.PUBLISHED);
    }
    second++;

    assertThat(served).containsOnly(GERMAN);
    assertThat(
            next(backlog(small, 20, null), backlog(GERMAN, 500_000, null))
                .orElseThrow()
                .backlog()
                .languages())
        .isEqualTo(small);
  }

  @Test
  void aRoundThatFailsIsTriedAgainAfterPausesThatDoubleAndIsThenReported() {
    for (int due : List.of(2, 4, 8)) {
      assertThat(schedule.repeatedFailure()).isEmpty();
      assertThat(firstDue(time -> backlog(GERMAN, 20, null))).isEqualTo(due);
      end(GERMAN, Outcome.Result.FAILED);
    }

    assertThat(schedule.repeatedFailure()).contains("en-de: failed: why");
  }
}
