package dev.weft.topologies.retraining;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.text.Languages;
import dev.weft.avro.SentencePair;
import dev.weft.records.PairRecords;
import dev.weft.topologies.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SamplesTest {
  private static final Languages GERMAN = new Languages("en", "de");
  private static final TopicPartition INPUT = new TopicPartition("sentence-pairs", 3);

  private static final Uuid TOPIC = new Uuid(1, 2);

  @TempDir Path folder;

  private static List<SentencePair> pairs(String word, int count) {
    return IntStream.range(0, count)
        .mapToObj(n -> PairRecords.toRecord("", GERMAN, Pair.of(word + " " + n, "Wort"), Map.of()))
        .toList();
  }

  private static List<String> sources(Samples samples) {
    List<String> sources = new ArrayList<>();
    samples.forEachTrainingPair(GERMAN, pair -> sources.add(pair.source()));
    return sources;
  }

  @Test
  void keepsOneOfEachPairAndRemembersItAllAcrossARestart() throws IOException {
    try (Samples samples = Samples.open(folder, 100, TOPIC)) {
      samples.add(pairs("word", 30), Map.of(INPUT, 30L), languages -> false);
    }
    try (Samples samples = Samples.open(folder, 100, TOPIC)) {
      assertThat(samples.offsets(INPUT.topic())).containsExactly(entry(INPUT, 30L));
      samples.add(pairs("WORD ", 40), Map.of(), languages -> false);
      assertThat(samples.counts(GERMAN)).isEqualTo(new Samples.Counts(40, 40));
      assertThat(sources(samples)).hasSize(40);
    }
  }

  @Test
  void staysWithinItsBoundAndLetsNewTextIn() throws IOException {
    try (Samples samples = Samples.open(folder, 1000, TOPIC)) {
      samples.add(pairs("old", 5000), Map.of(), languages -> false);
      samples.add(pairs("new", 1000), Map.of(), languages -> false);
      // Each old pair survives a thousand draws with probability 1/e.
      assertThat(sources(samples))
          .hasSize(1000)
          .filteredOn(source -> source.startsWith("new"))
          .hasSizeBetween(570, 690);
    }
  }

  @Test
  void neverTrainsOnHeldOutPairs() throws IOException {
    try (Samples samples = Samples.open(folder, 500, TOPIC)) {
      samples.add(pairs("word", 2000), Map.of(), languages -> true);
      assertThat(samples.heldOut(GERMAN))
          .extracting(Pair::source)
          .hasSize(50)
          .doesNotContainAnyElementsOf(sources(samples));
    }
  }

  @Test
  void keepsThePairsAndForgetsTheOffsetsOfAnotherTopicOfTheSameName() throws IOException {
    try (Samples samples = Samples.open(folder, 100, TOPIC)) {
      samples.add(pairs("word", 30), Map.of(INPUT, 30L), languages -> false);
    }
    try (Samples samples = Samples.open(folder, 100, new Uuid(1, 3))) {
      assertThat(samples.offsets(INPUT.topic())).isEmpty();
      assertThat(sources(samples)).hasSize(30);
    }
  }

  /** Both hold the project's 241 sample pairs, of which the first 120 had been trained on. */
  @ParameterizedTest
  @ValueSource(strings = {"sample-1", "sample-2"})
  void opensEachStoredFormatWhole(String fixture) throws IOException {
    Fixtures.copy(fixture, folder);
    for (int opening = 0; opening < 2; opening++) {
      try (Samples samples = Samples.open(folder, 1000, TOPIC)) {
        assertThat(samples.counts(GERMAN)).isEqualTo(new Samples.Counts(227, 121));
        assertThat(
                Stream.concat(
                    sources(samples).stream(), samples.heldOut(GERMAN).stream().map(Pair::source)))
            .containsExactlyInAnyOrderElementsOf(
                Files.readAllLines(Path.of("../examples/sample.en-de.txt")).stream()
                    .map(line -> line.substring(0, line.indexOf(" |||")))
                    .toList());
      }
    }
  }

  @Test
  void startsAfreshWhenPairsAreMissingFromAFolderThatOpens() throws IOException {
    Path sample = folder.resolve("sample");
    try (Samples samples = Samples.open(sample, 100, TOPIC)) {
      samples.add(pairs("word", 30), Map.of(INPUT, 30L), languages -> false);
    }
    try (SampleDatabase db = new SampleDatabase(sample)) {
      db.scan("pair/", (rest, value) -> db.delete("pair/" + rest));
      db.commit();
    }
    try (Samples samples = Samples.open(sample, 100, TOPIC)) {
      assertThat(samples.offsets(INPUT.topic())).isEmpty();
    }
  }

  @Test
  void refusesTheFolderOfAnotherJobOrALaterRelease() throws IOException {
    try (SampleDatabase db = new SampleDatabase(folder)) {
      assertThatThrownBy(() -> Samples.open(folder, 1, TOPIC))
          .hasMessageContaining("its own --data-dir");
      db.put("format", 3);
      db.commit();
    }
    assertThatThrownBy(() -> Samples.open(folder, 1, TOPIC))
        .hasMessageContaining("format version 3");
  }
}
