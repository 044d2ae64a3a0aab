package dev.weft.cli.options;

import dev.weft.cli.console.Environment;
import dev.weft.cli.output.Output;
import dev.weft.formats.OutputFormat;
import dev.weft.formats.results.Printer;
import dev.weft.formats.results.ResultFormat;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Where results go, and in what form. */
public final class OutputOptions {
  private static final String WHITESPACE = "whitespace";

  @Mixin private final OutputFileOption file = new OutputFileOption();

  @Option(
      names = "--output-format",
      paramLabel = "FORMAT",
      description =
          "pharaoh, scores, jsonl, parquet, tsv or naacl. weft align also has forward, reverse, a3 and a3-reverse, and with the voter itg kbest and tree.")
  private @Nullable OutputFormat format;

  @Option(
      names = "--k-best",
      paramLabel = "N",
      description = "Alignments for each pair in the kbest format (default: ${DEFAULT-VALUE}).")
  private int k = 10;

  @Option(
      names = "--min-confidence",
      paramLabel = "P",
      description = "Leave out links with a lower confidence.")
  private float minConfidence;

  @Option(
      names = "--min-score",
      paramLabel = "S",
      description = "Give an empty line for a pair with a lower score; 0.5 is a good start.")
  private float minScore;

  @Option(
      names = "--project",
      paramLabel = "whitespace|FILE[,FILE]",
      description =
          "Move the links onto the words between spaces, or onto the subwords in a file of pairs or in two parallel files.")
  private @Nullable String projection;

  /** The printer for results of this process. */
  public Printer printer(OutputFormat byDefault) {
    OutputFormat chosen = chosen(byDefault);
    if (chosen.get().needs() == ResultFormat.Needs.FOREST && projection != null) {
      throw new UsageException(
          "--project does not apply to the " + Converters.nameOf(chosen) + " format");
    }
    return new Printer(
        chosen.get(),
        UsageException.requireRange("--min-confidence", minConfidence, 0, 1),
        UsageException.requireRange("--min-score", minScore, 0, 1),
        UsageException.requireRange("--k-best", k, 1, 10_000),
        projection != null);
  }

  private OutputFormat chosen(OutputFormat byDefault) {
    return format != null
        ? format
        : switch (file.kind()) {
          case PARQUET -> OutputFormat.PARQUET;
          case JSON, JSONL -> OutputFormat.JSONL;
          default -> byDefault;
        };
  }

  /** The printer for results from a topic. */
  public Printer recordPrinter(OutputFormat byDefault) {
    Printer printer = printer(byDefault);
    if (printer.format().needs() != ResultFormat.Needs.RECORD) {
      throw new UsageException(
          "a record on a topic does not have what the "
              + Converters.nameOf(chosen(byDefault))
              + " format shows; use weft align");
    }
    return printer;
  }

  /** The argument that names files of tokens to project onto, if there is one. */
  public @Nullable String projectionFiles() {
    return WHITESPACE.equals(projection) ? null : projection;
  }

  boolean projectsOntoWords() {
    return WHITESPACE.equals(projection);
  }

  public boolean isTo(Path other) {
    return file.isTo(other);
  }

  public @Nullable Path path() {
    return file.path();
  }

  /** Whether the format is written as a whole, and not row by row. */
  public boolean isAContainer() {
    return chosen(OutputFormat.PHARAOH) == OutputFormat.PARQUET;
  }

  /** Refuses a name that promises another format. */
  public void requireAFittingName() {
    switch (chosen(OutputFormat.PHARAOH)) {
      case PARQUET -> file.require("Parquet", FileKind.PARQUET);
      case JSONL -> file.require("JSON Lines", FileKind.JSONL, FileKind.JSON);
      case TSV -> file.require("TSV", FileKind.TSV);
      default -> file.require("plain text", FileKind.TSV, FileKind.CSV);
    }
  }

  public Output open(Environment environment) throws IOException {
    requireAFittingName();
    return Output.open(file.path(), environment).in(chosen(OutputFormat.PHARAOH).get());
  }
}
