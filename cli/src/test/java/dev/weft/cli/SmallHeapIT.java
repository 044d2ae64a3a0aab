package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SmallHeapIT extends Folder {
  @Test
  void trainingKeepsToItsBudget() throws Exception {
    Random random = new Random(3);
    List<String> pairs =
        Stream.generate(
                () ->
                    random
                        .doubles(30)
                        .mapToObj(
                            u -> Integer.toString(((int) Math.pow(9000, u)) * 7919 + 99_999, 36))
                        .collect(Collectors.joining(" ")))
            .limit(4000)
            .map(side -> side + " ||| " + new StringBuilder(side).reverse())
            .toList();
    try (WeftProcess weft =
        new WeftProcess(
            folder,
            Map.of("_JAVA_OPTIONS", "-Xmx64m"),
            "train",
            "-i",
            Files.write(folder.resolve("in"), pairs),
            "--model",
            folder.resolve("m"))) {
      assertThat(weft.finish().err()).contains("learning in pieces", "trained on 4000");
    }
  }
}
