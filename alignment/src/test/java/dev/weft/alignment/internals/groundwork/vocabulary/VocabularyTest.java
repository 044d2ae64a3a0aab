package dev.weft.alignment.internals.groundwork.vocabulary;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VocabularyTest {
  @Test
  void agreesWithAListThroughGrowingCopyingAndStoring() throws IOException {
    Random random = new Random(1);
    // The first two have one hash, and the last is longer than a buffer.
    List<String> words = new ArrayList<>(List.of("Aa", "BB", "", "\ud800", "ü".repeat(40_000)));
    random
        .ints(0, 1_000_000)
        .distinct()
        .limit(20_000)
        .forEach(n -> words.add(Integer.toString(n, 36)));
    Vocabulary first = new Vocabulary();
    words.subList(0, 100).forEach(first::add);
    Vocabulary all = first.copy();
    words.forEach(all::add);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    BinaryOutput out = new BinaryOutput(bytes);
    all.write(out);
    out.flush();
    Vocabulary stored =
        Vocabulary.read(
            new BinaryInput(new ByteArrayInputStream(bytes.toByteArray()), bytes.size()));

    assertThat(stored.size()).isEqualTo(words.size());
    assertThat(first.ids(words)).isEqualTo(words.stream().mapToInt(first::id).toArray());
    assertThat(stored.ids(words)).isEqualTo(IntStream.range(0, words.size()).toArray());
    for (int id = 0; id < words.size(); id++) {
      assertThat(stored.word(id)).isEqualTo(words.get(id));
      assertThat(stored.id(words.get(id))).isEqualTo(id);
      assertThat(first.id(words.get(id))).isEqualTo(id < 100 ? id : Vocabulary.UNKNOWN);
    }
  }
}
