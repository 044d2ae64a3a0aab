package dev.weft.topologies.retraining;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.alignment.text.Languages;
import dev.weft.avro.ModelManifest;
import dev.weft.topologies.cluster.RoundRequest;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanTest {
  private static final Languages GERMAN = new Languages("en", "de");

  private static ModelManifest model(long pairs) {
    return pairs == 0 ? null : new ModelManifest("", 2, "", 1L << 20, 1, "default", pairs, 0L);
  }

  private static List<RoundRequest> requests(boolean asked) {
    return asked ? List.of(new RoundRequest(GERMAN, 0, 0, Duration.ofMinutes(2))) : List.of();
  }

  private static RoundRules rules(RoundRules.Occasion occasion, boolean insists) {
    return new RoundRules(occasion, Duration.ofMinutes(10), 0.1, 200_000, insists, 10);
  }

  /** The input stopped at second 0, and a round is skipped unless a tenth of the sample is new. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          occasion    | model | sample | backlog | asked | second | plan
          WATCHING    |     0 |     20 |      20 | false |      1 | WAIT
          WATCHING    |     0 |     20 |      20 | false |      2 | LOOK
          WATCHING    |     0 |      9 |       9 | false |      2 | STRAY
          WATCHING    |     0 |      9 |       0 | false |   9000 | WAIT
          WATCHING    |  1000 |   1005 |       5 | false |    599 | WAIT
          WATCHING    |  1000 |   1005 |       5 | false |    600 | SKIP
          WATCHING    |  1000 |   1200 |     200 | false |    600 | LOOK
          WATCHING    |  1000 |   1005 |       5 | true  |      9 | WAIT
          WATCHING    |  1000 |   1005 |       5 | true  |     10 | LOOK
          WATCHING    |  1000 |   2000 |    1000 | false |     10 | LOOK
          WATCHING    |  1000 | 101000 |  100000 | false |      0 | LOOK
          ASKED       |     0 |      9 |       9 | false |      0 | STRAY
          ASKED       |  1000 |   1005 |       5 | false |      0 | SKIP
          ASKED       |  1000 |   1200 |     200 | false |      0 | LOOK
          ASKED_ANEW  |  1000 |   1000 |       0 | false |      0 | LOOK
          CATCHING_UP |  1000 |   1005 |       5 | false |      0 | LOOK
          """)
  void whenARoundIsDue(
      RoundRules.Occasion occasion,
      long model,
      long sample,
      long pairs,
      boolean asked,
      int second,
      Plan plan) {
    Backlog backlog = new Backlog(GERMAN, new Extent(0, sample, 0), sample - pairs, model(model));
    List<RoundRequest> requests = requests(asked);
    LanguageState.Past past =
        LanguageState.Past.startingAt(Instant.EPOCH).seeing(backlog, requests, Instant.EPOCH);

    assertThat(
            Plan.of(
                new LanguageState(backlog, requests, past, null),
                rules(occasion, false),
                Instant.ofEpochSecond(second)))
        .isEqualTo(plan);
  }

  @ParameterizedTest
  @CsvSource({
    "20000, 20999, true, UPDATE",
    "20000, 21000, true, RETRAIN",
    "20000, 21000, false, UPDATE",
    "70000, 80000, true, UPDATE"
  })
  void aSmallModelIsTrainedAnewSoonerForPairsThatWait(
      long pairs, long sample, boolean asked, Plan plan) {
    Backlog backlog = new Backlog(GERMAN, new Extent(0, sample, 0), pairs, model(pairs));
    List<RoundRequest> requests = requests(asked);
    LanguageState.Live live =
        new LanguageState.Live(
            new Origin("v", 0, pairs, List.of()), true, false, pairs, pairs, sample, 0);

    assertThat(
            Plan.of(
                new LanguageState(
                    backlog, requests, LanguageState.Past.startingAt(Instant.EPOCH), live),
                rules(RoundRules.Occasion.CATCHING_UP, false),
                Instant.EPOCH))
        .isEqualTo(plan);
  }

  /** A model is the operator's, or the job's own with its text in the sample or gone from it. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          occasion   | origin   | kind          | pairs | founding | sample | lost at | plan
          WATCHING   | own      | usual         |  9000 |     9000 |  10000 |       0 | RETRAIN
          WATCHING   | own      | usual         | 10000 |    10000 |  11999 |       0 | UPDATE
          WATCHING   | own      | usual         | 11000 |    10000 |  12000 |       0 | RETRAIN
          WATCHING   | own      | usual         | 15000 |    10000 |  20000 |   15000 | UPDATE
          WATCHING   | own      | usual         | 70000 |    40000 |  80000 |       0 | UPDATE
          WATCHING   | gone     | usual         |  1000 |     1000 |   5000 |       0 | UPDATE
          WATCHING   | operator | usual         |  1000 |     1000 |   5000 |       0 | UPDATE
          WATCHING   | own      | frozen        |  1000 |     1000 |   1999 |       0 | UPDATE
          WATCHING   | own      | frozen        | 70000 |    40000 |  80000 |       0 | RETRAIN
          WATCHING   | gone     | frozen        | 90000 |    90000 | 200000 |       0 | RETRAIN
          WATCHING   | operator | frozen        | 90000 |    90000 | 200000 |       0 | UPDATE
          WATCHING   | own      | other         |  1000 |     1000 |   5000 |       0 | UPDATE
          WATCHING   | own      | other, chosen | 70000 |    70000 |  80000 |       0 | RETRAIN
          WATCHING   | operator | other, chosen |  1000 |     1000 |   5000 |       0 | UPDATE
          ASKED      | operator | other, chosen |  1000 |     1000 |   5000 |       0 | RETRAIN
          ASKED      | operator | usual         |  1000 |     1000 |   5000 |       0 | UPDATE
          ASKED_ANEW | operator | usual         | 70000 |    70000 |  80000 |   80000 | REPLACE
          """)
  void whichKindItIs(
      RoundRules.Occasion occasion,
      String origin,
      String kind,
      long pairs,
      long founding,
      long sample,
      long lostAt,
      Plan plan) {
    Backlog backlog = new Backlog(GERMAN, new Extent(5, 5 + sample, 0), 5, model(pairs));
    long first = Map.of("own", 5L, "gone", 0L, "operator", Origin.ELSEWHERE).get(origin);
    LanguageState.Live live =
        new LanguageState.Live(
            new Origin("v", first, 5, List.of()),
            !kind.startsWith("other"),
            kind.equals("frozen"),
            pairs,
            founding,
            sample,
            lostAt);

    assertThat(
            Plan.of(
                LanguageState.of(backlog).with(live),
                rules(occasion, kind.endsWith("chosen")),
                Instant.ofEpochSecond(600)))
        .isEqualTo(plan);
  }
}
