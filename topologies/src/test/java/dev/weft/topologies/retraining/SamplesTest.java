package dev.weft.topologies.retraining;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.text.Languages;
import dev.weft.avro.SentencePair;
import dev.weft.topologies.records.PairRecords;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SamplesTest {
  private static final Languages GERMAN = new Languages("en", "de");
  private static final TopicPartition INPUT = new TopicPartition("sentence-pairs", 3);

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
    try (Samples samples = new Samples(folder, 100)) {
      samples.add(pairs("word", 30), Map.of(INPUT, 30L), languages -> false);
    }
    try (Samples samples = new Samples(folder, 100)) {
      assertThat(samples.offsets(INPUT.topic())).containsExactly(entry(INPUT, 30L));
      samples.add(pairs("WORD ", 40), Map.of(), languages -> false);
      assertThat(samples.counts(GERMAN)).isEqualTo(new Samples.Counts(40, 40));
      assertThat(sources(samples)).hasSize(40);
    }
  }

  @Test
  void staysWithinItsBoundAndLetsNewTextIn() throws IOException {
    try (Samples samples = new Samples(folder, 1000)) {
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
    try (Samples samples = new Samples(folder, 500)) {
      samples.add(pairs("word", 2000), Map.of(), languages -> true);
      assertThat(samples.heldOut(GERMAN))
          .extracting(Pair::source)
          .hasSize(50)
          .doesNotContainAnyElementsOf(sources(samples));
    }
  }

  @Test
  void refusesTheFolderOfAnotherJobOrALaterRelease() throws IOException {
    try (SampleDatabase db = new SampleDatabase(folder)) {
      assertThatThrownBy(() -> new Samples(folder, 1)).hasMessageContaining("its own --data-dir");
      db.put("format", 2);
      db.commit();
    }
    assertThatThrownBy(() -> new Samples(folder, 1)).hasMessageContaining("format version 2");
  }
}
