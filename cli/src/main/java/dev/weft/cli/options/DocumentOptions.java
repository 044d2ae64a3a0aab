package dev.weft.cli.options;

import dev.weft.alignment.text.Languages;
import dev.weft.cli.console.Environment;
import dev.weft.formats.documents.DocumentInput;
import dev.weft.formats.documents.DocumentReader;
import dev.weft.formats.documents.FileNames;
import dev.weft.formats.documents.PairedFiles;
import dev.weft.formats.rows.PairFormat;
import dev.weft.formats.text.InputFile;
import dev.weft.records.documents.TextFormat;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How documents are read. */
public final class DocumentOptions {
  @Option(
      names = "--document-format",
      paramLabel = "FORMAT",
      description =
          "text, markdown or html, if the names and starts of the documents do not show it; or lines, to take each line as a sentence.")
  private @Nullable TextFormat format;

  boolean isGiven() {
    return format != null;
  }

  /**
   * Opens the input.
   *
   * @param languages those that are known; the names of the files may tell the others
   */
  public DocumentInput open(
      Names names, Languages languages, @Nullable Charset encoding, Environment environment)
      throws IOException {
    if (names.input != null && names.source == null && names.target == null) {
      if (!names.columns.isEmpty() && names.columns.stream().distinct().count() != 2) {
        throw new UsageException(
            "--columns takes two different columns of the file of -i, such as 3,4");
      }
      InputFile file =
          InputOptions.openable(InputFile.of(names.input, environment.in()), environment);
      return environment
          .resources()
          .add(
              new DocumentInput(
                  DocumentReader.ofRows(
                      file, new PairFormat.Request(encoding, names.columns, languages), format),
                  languages));
    }
    if (names.input != null
        || names.source == null
        || names.target == null
        || !names.columns.isEmpty()) {
      throw new UsageException(
          "give either -i FILE, or both -s and -t with two documents or two folders");
    }
    Languages named = FileNames.languagesOf(names.source, names.target);
    return new DocumentInput(
        new PairedFiles(files(names.source, names.target, environment), encoding, format),
        DocumentInput.completed(languages, named));
  }

  private static List<PairedFiles.Two> files(String source, String target, Environment environment)
      throws IOException {
    if (Files.isDirectory(Path.of(source)) && Files.isDirectory(Path.of(target))) {
      return FileNames.pair(Path.of(source), Path.of(target), environment.terminal()::warn);
    }
    if (source.equals("-") && target.equals("-")) {
      throw new UsageException("only one input can be standard input");
    }
    InputFile one = InputOptions.rereadable(InputFile.of(source, environment.in()), environment);
    InputFile other = InputOptions.rereadable(InputFile.of(target, environment.in()), environment);
    return List.of(
        new PairedFiles.Two(String.valueOf(Path.of(one.name()).getFileName()), one, other));
  }

  /** The arguments of {@code -i}, {@code -s}, {@code -t} and {@code --columns}. */
  public record Names(
      @Nullable String input,
      @Nullable String source,
      @Nullable String target,
      List<String> columns) {}
}
