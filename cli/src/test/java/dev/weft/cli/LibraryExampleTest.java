package dev.weft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Compiles and runs the first example of the library page. */
class LibraryExampleTest extends Folder {
  @Test
  void printsWhatThePageSays() throws Exception {
    Matcher blocks =
        Pattern.compile("(?s)```java\n(.*?)```.*?```text\n(.*?)```")
            .matcher(Files.readString(Path.of("../docs/library.md")));
    assertThat(blocks.find()).isTrue();
    String libraryOnly =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> entry.matches(".*(alignment|fastutil|icu4j|lucene|jspecify).*"))
            .collect(Collectors.joining(File.pathSeparator));

    Process java =
        new ProcessBuilder(
                WeftProcess.JAVA,
                "-cp",
                libraryOnly,
                file("Example.java", blocks.group(1)).toString())
            .directory(new File(".."))
            .redirectErrorStream(true)
            .start();

    assertThat(new String(java.getInputStream().readAllBytes(), UTF_8)).isEqualTo(blocks.group(2));
  }
}
