package dev.weft.cli.options;

import dev.weft.formats.InputFormat;
import dev.weft.formats.corpus.PairInput;
import dev.weft.formats.text.Compression;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the name of an output promises. */
public enum FileKind {
  TSV("tsv", "TSV"),
  CSV("csv", "CSV"),
  JSONL("jsonl|ndjson", "JSON Lines"),
  JSON("json", "JSON"),
  PO("pot?", "PO"),
  TMX("tmx", "TMX"),
  XLIFF("xlf|(sdl|mq|m)?xliff", "XLIFF"),
  XLSX("xlsx", "an Excel workbook"),
  PARQUET("parquet", "Parquet"),
  TBX("tbx", "TBX"),
  HTML("x?html?", "HTML"),
  FOREIGN(
      "docx?|xls|od[st]|pdf|mo|zip|tar|tgz|avro|arrow|png|svg",
      "a format that Weft does not write"),
  /** The name promises nothing. */
  ANY(".*", "text");

  private final String extensions;
  private final String title;

  FileKind(String extensions, String title) {
    this.extensions = extensions;
    this.title = title;
  }

  /** By the extension before that of any compression. */
  public static FileKind of(@Nullable Path path) {
    String name = Compression.plainName(String.valueOf(path));
    return Stream.of(values())
        .filter(kind -> name.matches(".*\\.(" + kind.extensions + ")"))
        .findFirst()
        .orElse(ANY);
  }

  /** Whether a file of this name may hold a text as it came in. */
  public boolean isThatOf(PairInput.Text text) throws IOException {
    InputFormat format = text.format();
    return text.files().size() == 1
        && (name().equals(format.name())
            || (this == JSON && format == InputFormat.JSONL)
            || (this == TSV
                && format == InputFormat.PAIRS
                && !text.first().start().contains(" ||| "))
            || (this != ANY && this == of(Path.of(text.first().name()))));
  }

  /** Refuses a name that promises something other than these kinds. */
  public static void require(@Nullable Path path, String content, FileKind... kinds) {
    FileKind named = of(path);
    if (named != ANY && !List.of(kinds).contains(named)) {
      throw new UsageException(
          "%s: that name is for %s, and the output is %s; give it another"
              .formatted(path, named.title, content));
    }
  }

  /** One name, or two with a comma between them. A comma before a space is part of a name. */
  public static List<Path> oneOrTwo(String argument) {
    Path whole = Path.of(argument);
    boolean isOne =
        Files.exists(whole)
            || (whole.getParent() != null
                && Files.isDirectory(whole.getParent())
                && !String.valueOf(whole.getFileName()).contains(","));
    return isOne ? List.of(whole) : Stream.of(argument.split(",(?! )", 2)).map(Path::of).toList();
  }
}
