package dev.weft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The file commands, from a class path that has no Kafka, RocksDB or Jetty. */
class WithoutTheServiceTest extends Folder {
  @Test
  void everyFileCommandRunsAndFailsAsUsual() throws Exception {
    List<URL> kept = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (!entry.matches(
          ".*([Kk]afka|rocksdb|jetty|scala|micrometer|prometheus|[/\\\\](server|topologies)[/\\\\]).*")) {
        kept.add(Path.of(entry).toUri().toURL());
      }
    }
    Path few =
        Files.write(folder.resolve("few"), Files.readAllLines(Path.of(Run.SAMPLE)).subList(0, 12));
    String model = folder.resolve("m").toString();
    String links = file("links", "0-0 1-1\n").toString();

    try (URLClassLoader loader =
        new URLClassLoader(kept.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      for (String absent :
          List.of(
              "org.apache.kafka.common.KafkaException",
              "org.rocksdb.RocksDB",
              "org.eclipse.jetty.server.Server")) {
        assertThatThrownBy(() -> loader.loadClass(absent))
            .isInstanceOf(ClassNotFoundException.class);
      }
      Method run =
          loader
              .loadClass(Weft.class.getName())
              .getMethod(
                  "run",
                  String[].class,
                  InputStream.class,
                  OutputStream.class,
                  PrintStream.class,
                  Map.class);
      for (String call :
          List.of(
              "induce -i IN --model M",
              "train -i IN --from M --model M",
              "check -i IN",
              "align -i IN --model M --output-format jsonl",
              "align -i IN --output-format parquet -o OUT",
              "align -i OUT",
              "filter -i IN --model M",
              "transfer -i IN --model M",
              "view -i IN --model M",
              "translate -i IN --model M",
              "export glossary -i IN --model M",
              "export phrase-table --model M",
              "eval --gold LINKS LINKS",
              "symmetrize -i LINKS -j LINKS",
              "atools -i LINKS -j LINKS -c union",
              "fast_align -i IN",
              "eflomal-align -i IN -f -",
              "align -i missing",
              "align -i IN --model .",
              "align --nonsense")) {
        Map<String, Object> paths =
            Map.of("IN", few, "M", model, "LINKS", links, "OUT", folder.resolve("out"));
        String[] words =
            Stream.of(call.split(" "))
                .map(word -> paths.getOrDefault(word, word).toString())
                .toArray(String[]::new);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();

        Object status =
            run.invoke(
                null,
                words,
                InputStream.nullInputStream(),
                out,
                new PrintStream(err, true, UTF_8),
                Map.of());

        Run usual = call.startsWith("train") ? new Run(0, "", "") : Run.weft(List.of(words));
        assertThat(status).as(call + ": " + err.toString(UTF_8)).isEqualTo(usual.status());
        assertThat(out.toString(UTF_8)).as(call).isEqualTo(usual.out());
      }
      ByteArrayOutputStream help = new ByteArrayOutputStream();
      run.invoke(
          null, new String[] {"--help"}, InputStream.nullInputStream(), help, System.err, Map.of());
      assertThat(help.toString(UTF_8)).contains("  align ").doesNotContain("  serve ");
    }
  }
}
