package dev.weft.cli.commands;

import dev.weft.cli.console.Environment;
import dev.weft.cli.options.Converters;
import dev.weft.cli.options.DocumentOptions;
import dev.weft.cli.options.EncoderOptions;
import dev.weft.cli.options.FileKind;
import dev.weft.cli.options.LanguageOptions;
import dev.weft.cli.options.UsageException;
import dev.weft.cli.output.Output;
import dev.weft.formats.documents.GroupFormat;
import dev.weft.formats.documents.Ladder;
import dev.weft.formats.text.Compression;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weft sentences}. */
@Command(
    name = "sentences",
    description =
        "Splits documents and their translations into sentences, and pairs those. It needs no model.")
public final class SentencesCommand implements Subcommand {
  @Option(
      names = {"-s", "--source"},
      paramLabel = "PATH",
      description = "A document, or a folder of them: plain text, Markdown, HTML or .docx.")
  private @Nullable String source;

  @Option(
      names = {"-t", "--target"},
      paramLabel = "PATH",
      description = "Its translation, or a folder with files of the same names.")
  private @Nullable String target;

  @Option(
      names = {"-i", "--input"},
      paramLabel = "FILE",
      description =
          "In place of those, two documents in each row: JSON Lines, Parquet, or Bitextor's base64 columns. - is standard input.")
  private @Nullable String input;

  @Option(
      names = "--columns",
      paramLabel = "COLUMN",
      split = ",",
      description = "The two columns or fields with the documents, by number from 1 or by name.")
  private List<String> columns = new ArrayList<>();

  @Mixin private final DocumentOptions reading = new DocumentOptions();
  @Mixin private final LanguageOptions languages = new LanguageOptions();

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Encoding of the documents that are not UTF-8 and do not name theirs.")
  private @Nullable Charset encoding;

  @Option(
      names = "--model",
      paramLabel = "DIR",
      description = "Also use the words and the encoder of this saved model.")
  private @Nullable Path model;

  @Mixin private final EncoderOptions encoder = new EncoderOptions();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE[,FILE]",
      description = "Write here in place of standard output; with two names, as parallel files.")
  private String output = "-";

  @Option(
      names = "--output-format",
      paramLabel = "FORMAT",
      description =
          "pairs, tsv, jsonl, tmx, ladder, vecalign or html (default: that of the name of -o, or pairs).")
  private @Nullable GroupFormat format;

  @Option(
      names = "--min-score",
      paramLabel = "S",
      description = "Leave the sentences of a pair with a lower score without a partner.")
  private float minScore;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads to use (default: all cores).")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Override
  public void run(Environment environment) throws IOException {
    UsageException.requireRange("--min-score", minScore, 0, 1);
    List<Path> paths = FileKind.oneOrTwo(output);
    GroupFormat chosen = format != null ? format : formatOf(paths.get(0));
    if (paths.size() == 2 && (chosen != GroupFormat.PAIRS || Output.areTheSame(paths))) {
      throw new UsageException(
          "two outputs are two parallel files of plain text, and need names of their own");
    }
    FileKind[] kinds =
        switch (chosen) {
          case TSV, LADDER -> new FileKind[] {FileKind.TSV};
          case JSONL -> new FileKind[] {FileKind.JSONL, FileKind.JSON};
          case TMX -> new FileKind[] {FileKind.TMX};

          default -> new FileKind[0];
        };
    paths.forEach(
        path ->
            FileKind.require(path, Converters.nameOf(chosen) + " (see --output-format)", kinds));
    DocumentsAligner aligner =
        new DocumentsAligner(
            new DocumentsAligner.Request(
                new DocumentOptions.Names(input, source, target, columns),
                reading,
                languages,
                encoding,
                model,
                encoder,
                UsageException.requireRange("--threads", threads, 1, 1024)),
            environment);
    if (chosen == GroupFormat.TMX) {
      LanguageOptions.requireForTmx(aligner.languages());
    }
    List<Output> outputs = Output.openAll(paths, environment);
    if (outputs.size() == 1) {
      write(aligner, chosen, minScore, outputs.get(0), environment);
    } else {
      aligner.align(
          minScore,
          aligned -> {
            List<String> sides = GroupFormat.sides(aligned);
            outputs.get(0).text(sides.get(0));
            outputs.get(1).text(sides.get(1));
          });
    }
    for (Output out : outputs) {
      out.commit();
    }
    environment
        .terminal()
        .note(aligner.summary() + (chosen.hasOnlyPairs() ? ", and are left out" : ""));
  }

  private static GroupFormat formatOf(Path path) {
    return Stream.of(GroupFormat.values())
        .filter(
            one ->
                Compression.plainName(String.valueOf(path)).endsWith("." + Converters.nameOf(one)))
        .findFirst()
        .orElse(GroupFormat.PAIRS);
  }

  static void write(
      DocumentsAligner aligner,
      GroupFormat format,
      float minScore,
      Output out,
      Environment environment)
      throws IOException {
    AtomicBoolean hasStarted = new AtomicBoolean();
    aligner.align(
        minScore,
        aligned -> {
          out.text(
              hasStarted.getAndSet(true) ? format.between() : format.start(aligner.languages()));
          out.text(format.of(aligned));
          int moved =
              format == GroupFormat.LADDER
                  ? aligned.result().pairs().size() - Ladder.inOrder(aligned.result()).size()
                  : 0;
          if (moved > 0) {
            environment
                .terminal()
                .warn(
                    "%s: a ladder cannot show that %d pairs have moved, so they have no partner in it"
                        .formatted(aligned.id(), moved));
          }
        });
    out.text(format.end());
  }
}
