package dev.weft.formats.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.text.Languages;
import dev.weft.formats.text.Compression;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** This module's tests run without Kafka and picocli, as a user's program does. */
class CorpusFileTest {
  @TempDir Path folder;
  private final List<Pair> pairs = new ArrayList<>();
  private final List<String> skipped = new ArrayList<>();

  private void read(String name, String text, Languages languages) throws IOException {
    Compression compression = Compression.ofName(name);
    try (OutputStream file = Files.newOutputStream(folder.resolve(name));
        OutputStream out = compression == null ? file : compression.writing(file)) {
      out.write(text.getBytes(UTF_8));
    }
    CorpusFile.forEach(folder.resolve(name), languages, pairs::add, skipped::add);
  }

  @Test
  void readsCompressedJsonLinesAndNamesTheRowThatItSkips() throws IOException {
    assertThatThrownBy(() -> Class.forName("org.apache.kafka.common.KafkaException"))
        .isInstanceOf(ClassNotFoundException.class);

    read(
        "in.jsonl.zst",
        "{\"source\":\"dog\",\"target\":\"Hund\"}\n{\"source\":\"cat\",\"target\":[]}\n",
        Languages.UNKNOWN);
    assertThat(pairs).containsExactly(Pair.of("dog", "Hund"));
    assertThat(skipped)
        .singleElement()
        .asString()
        .contains("in.jsonl.zst:2: ", "\"target\" must be of type string");
  }

  @Test
  void takesTheSidesOfATranslationMemoryByTheirLanguagesAndSplitsThem() throws IOException {
    read(
        "in.tmx",
        "<tmx><body><tu><tuv lang='en'><seg>Go!</seg></tuv><tuv lang='de'><seg>Geh!</seg></tuv></tu></body></tmx>",
        new Languages("de", "en"));
    assertThat(pairs).singleElement().extracting(Pair::sourceTokens).isEqualTo(List.of("Geh", "!"));
  }
}
