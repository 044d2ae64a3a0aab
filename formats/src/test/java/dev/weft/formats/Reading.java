package dev.weft.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.alignment.pipeline.Alignment;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.text.Tokenizer;
import dev.weft.formats.archives.Archive;
import dev.weft.formats.corpus.Advice;
import dev.weft.formats.corpus.PairInput;
import dev.weft.formats.results.Printer;
import dev.weft.formats.results.Result;
import dev.weft.formats.results.ResultFormat;
import dev.weft.formats.rows.PairReader;
import dev.weft.formats.rows.Row;
import dev.weft.formats.text.FileKinds;
import dev.weft.formats.text.InputFile;
import dev.weft.records.PairRecords;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/**
 * A base for tests of the readers. It takes a file through a reader, the sample's model and a
 * printer, under the options of the same names as those of {@code weft align}.
 */
abstract class Reading {
  @TempDir Path folder;

  Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  static Path stored(String name) {
    return Path.of("src/test/resources/cases", name);
  }

  Run align(Object file, Object... options) {
    return read(file, Sample.GERMAN, options);
  }

  /** The tokens of each pair, with a tab between the sides. */
  List<String> texts(Path file, Object... options) {
    return align(file, "--output-format", "tsv", List.of(options)).lines().stream()
        .map(line -> line.replaceFirst("\t[^\t]*$", ""))
        .toList();
  }

  /**
   * The same as {@link #align}, but that the file chooses the languages that are not given. Bytes
   * come through a pipe.
   */
  Run read(Object input, Languages given, Object... options) {
    List<String> words =
        Stream.of(options)
            .flatMap(one -> one instanceof List<?> list ? list.stream() : Stream.of(one))
            .map(String::valueOf)
            .toList();
    Function<String, Optional<String>> option =
        name -> Optional.of(words.indexOf(name)).filter(at -> at >= 0).map(at -> words.get(at + 1));
    StringBuilder err = new StringBuilder();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      InputFile file =
          input instanceof byte[] bytes
              ? InputFile.of("-", new ByteArrayInputStream(bytes))
              : InputFile.of(input.toString(), InputStream.nullInputStream());
      boolean isPacked =
          file.isPipe() && (Archive.is(file) || FileKinds.hasAt(0, "PAR1", file.head()));
      PairInput.Text text =
          PairInput.Text.of(
              isPacked
                  ? file.copiedTo(Files.createTempDirectory(folder, "").resolve("input"))
                  : file,
              null,
              option.apply("--columns").map(names -> List.of(names.split(","))).orElse(List.of()),
              given);
      Charset encoding = option.apply("--encoding").map(Charset::forName).orElse(null);
      Languages languages =
          given.equals(Languages.UNKNOWN) ? text.ownLanguages(encoding, given) : given;
      boolean isRaw = words.contains("--tokenize") || text.format().get().holdsRawText();
      print(
          new PairInput(
              text,
              encoding,
              List.of(),
              null,
              null,
              languages,
              isRaw ? Tokenizer.ICU : Tokenizer.SPACES,
              1000,
              new Advice(null, warning -> {})),
          OutputFormat.valueOf(
                  option.apply("--output-format").orElse("pharaoh").toUpperCase(Locale.ROOT))
              .get(),
          out,
          err);
      return new Run(false, out, err.toString(), languages);
    } catch (IOException | UncheckedIOException e) {
      return new Run(
          true, out, err + (e instanceof IOException ? e : e.getCause()).getMessage(), given);
    }
  }

  private static void print(
      PairInput input, ResultFormat format, OutputStream file, StringBuilder err)
      throws IOException {
    Printer printer = new Printer(format, 0, 0, 1, false);
    try (PairReader reader = input.open();
        OutputStream out = format.container(file)) {
      long number = 0;
      for (Row read; (read = reader.next()) != null; ) {
        Row row = read.tokenizedBy(input.tokenizer());
        String problem = input.problemOf(row);
        if (problem != null) {
          err.append(row.at(problem)).append('\n');
          out.write(printer.placeholder(++number));
        } else {
          Alignment aligned = Sample.MODEL.align(row.pair());
          out.write(
              printer.print(
                  Result.of(
                      ++number,
                      aligned,
                      () ->
                          PairRecords.toResult(
                              row.toRecord(row.id(), input.languages()), aligned, ""))));
        }
      }
    }
  }

  /** What was printed, and the warnings with the error after them. */
  record Run(boolean failed, ByteArrayOutputStream bytes, String err, Languages languages) {
    String out() {
      return bytes.toString(UTF_8);
    }

    List<String> lines() {
      assertThat(failed).as(err).isFalse();
      return out().lines().toList();
    }

    void failsWith(String... parts) {
      assertThat(err).hasLineCount(1).contains(parts);
      assertThat(failed).isTrue();
    }
  }
}
