package dev.weft.topologies.retraining;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.alignment.text.Languages;
import dev.weft.topologies.cluster.LastRound;
import dev.weft.topologies.cluster.RecordVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.common.Uuid;
import org.junit.jupiter.api.Test;

class OriginsTest {
  private static final Uuid SAMPLE = new Uuid(1, 2);
  private static final Languages GERMAN = new Languages("en", "de");

  private static Origin.Stretch stretch(long start, long end) {
    return new Origin.Stretch(start, end);
  }

  @Test
  void aRollbackLeavesOutTheRoundsAfterItsVersionAndGoingForwardTakesThemBack() {
    Origin first = new Origin("a", 0, 100, List.of());
    Origins origins = new Origins(SAMPLE, List.of(first.after("b", 300), first));
    Origin back = origins.of("a", 300);
    assertThat(back.kept(0, 400)).containsExactly(stretch(0, 100), stretch(300, 400));

    origins = origins.with(List.of(back.after("c", 400), back), Set.of("a", "b"));
    assertThat(origins.of("c", 400).kept(150, 500)).containsExactly(stretch(300, 500));
    assertThat(origins.of("b", 400).kept(0, 500))
        .containsExactly(stretch(0, 300), stretch(400, 500));
    assertThat(origins.with(List.of(back), Set.of("c")).all())
        .extracting(Origin::version)
        .containsExactly("a", "c");
  }

  @Test
  void aVersionThatNoRoundMadeIsFromElsewhereAndSoAreItsUpdates() {
    Origin published =
        new Origins(SAMPLE, List.of(new Origin("a", 0, 300, List.of(stretch(100, 300)))))
            .of("own", 300);
    assertThat(published.after("next", 400).liesWithin(new Extent(0, 400, 0))).isFalse();
    assertThat(published.countKept(0, 400)).isEqualTo(200);
  }

  @Test
  void readsTheNotesOfFormatOne() throws IOException {
    Map<String, String> notes =
        Files.readAllLines(Path.of("src/test/resources/notes-1/notes.tsv")).stream()
            .map(line -> line.split("\t", 2))
            .collect(Collectors.toMap(fields -> fields[0], fields -> fields[1]));
    String note = notes.get(Origins.key(GERMAN, "weft-retraining"));
    Origins origins = Origins.decode(note, SAMPLE);
    assertThat(origins.of("00000000000000c3", 400))
        .isEqualTo(new Origin("00000000000000c3", 0, 400, List.of(stretch(100, 300))));
    assertThat(origins.of("00000000000000ee", 400).isFromElsewhere()).isTrue();
    assertThat(origins.encode()).isEqualTo(note);
    assertThat(Origins.decode(note, new Uuid(3, 4)).all()).isEmpty();
    assertThat(RecordVersion.in(notes.get(RecordVersion.KEY))).hasValue(1);
    assertThat(LastRound.in(notes))
        .containsExactly(
            new LastRound(
                GERMAN,
                Instant.parse("2026-01-01T00:00:00Z"),
                "worse",
                "added 40 pairs, leaving out 0"));
  }
}
