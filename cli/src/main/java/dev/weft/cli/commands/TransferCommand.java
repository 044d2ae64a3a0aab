package dev.weft.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.alignment.pipeline.Alignment;
import dev.weft.alignment.pipeline.Want;
import dev.weft.cli.console.Environment;
import dev.weft.cli.options.Converters;
import dev.weft.cli.options.FileKind;
import dev.weft.cli.options.OutputFileOption;
import dev.weft.cli.options.UsageException;
import dev.weft.cli.output.Output;
import dev.weft.cli.output.Targets;
import dev.weft.formats.corpus.PairInput;
import dev.weft.formats.corpus.Views;
import dev.weft.formats.results.Delivery;
import dev.weft.formats.rows.Cargo;
import dev.weft.formats.rows.Row;
import dev.weft.formats.xml.XmlDocument;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weft transfer}. */
@Command(
    name = "transfer",
    description =
        "Prints each target with the inline tags or labels of its source. Takes raw text, and trains on it unless given --model.")
public final class TransferCommand implements Subcommand {
  private static final int FEW_PAIRS = 100;

  @Mixin private final ModelOptions model = new ModelOptions();

  @Option(
      names = "--labels",
      converter = Kinds.class,
      paramLabel = "KIND",
      description =
          "tags (the default), or conll for a source with a token and its BIO label on each line.")
  private Kind kind = Kind.TAGS;

  @Option(
      names = "--replace",
      description =
          "Place the tags anew in a target that has them all. Without this it stays as it is.")
  private boolean replaces;

  @Option(
      names = "--output-format",
      converter = Shapes.class,
      paramLabel = "FORMAT",
      description =
          "text for the targets alone, same for the whole input with its targets changed, or jsonl for records with each label's confidence (default: as the output's name says, or else text; TMX and XLIFF stay what they are).")
  private @Nullable Shape chosen;

  private Shape shape = Shape.TEXT;

  @Mixin private final OutputFileOption output = new OutputFileOption();

  @Override
  public void run(Environment environment) throws IOException, InterruptedException {
    if (kind == Kind.CONLL && !model.input.isTwoFiles()) {
      throw new UsageException("--labels conll takes -s LABELLED and -t TRANSLATIONS");
    }
    Output out = output.open(environment, "", output.kind());
    model.check = input -> shape = shapeFor(input.text());
    model.input.readThrough(kind == Kind.CONLL ? Views.conll() : Views.tagged(replaces));
    model.rereads = kind == Kind.CONLL || !model.input.isTwoFiles();
    FileAligner aligner = model.aligner(environment);
    PairInput input = aligner.input();
    long pairs = aligner.model().description().trainingPairs();
    if (model.folder == null && pairs < FEW_PAIRS && !aligner.model().needsNoCorpus()) {
      environment
          .terminal()
          .warn(
              "the input has too few pairs to learn from ("
                  + pairs
                  + "), so many tags will be misplaced; give a --model, or --encoder small");
    }
    boolean isADocument = Views.isADocument(input.text());
    if (shape == Shape.SAME && !isADocument) {
      rewrite(aligner, out, environment);
      return;
    }
    Charset encoding =
        isADocument ? XmlDocument.encodingOf(input.text().first(), input.encoding()) : UTF_8;
    aligner.each(
        shape == Shape.JSONL ? Want.USUAL : Set.of(Want.LABELS),
        row -> shape == Shape.JSONL || !row.cargo().labels().all().isEmpty(),
        attempt ->
            shape == Shape.JSONL ? record(attempt, aligner) : text(attempt, isADocument, encoding),
        out.after(
            (Printed printed) -> {
              printed.warnings.forEach(environment.terminal()::warn);
              return printed.bytes;
            }));
    out.commit();
  }

  private Shape shapeFor(PairInput.Text text) throws IOException {
    FileKind named = output.kind();
    boolean isADocument = Views.isADocument(text);
    if (isADocument && chosen == Shape.JSONL) {
      throw new UsageException("TMX and XLIFF come out as they went in; leave out --output-format");
    }
    if (isADocument || chosen == Shape.SAME || (chosen == null && named.isThatOf(text))) {
      if (text.files().size() == 2) {
        throw new UsageException("--output-format same needs the one file of -i");
      }
      output.require("in the format of the input", named.isThatOf(text) ? named : FileKind.ANY);
      text.requireJoinable();
      return Shape.SAME;
    }
    if (chosen == Shape.JSONL
        || (chosen == null && (named == FileKind.JSONL || named == FileKind.JSON))) {
      output.require("JSON Lines", FileKind.JSONL, FileKind.JSON);
      return Shape.JSONL;
    }
    output.require(
        "the targets alone, or with a name like the input's all of that",
        FileKind.HTML,
        kind == Kind.CONLL ? FileKind.TSV : FileKind.ANY);
    return Shape.TEXT;
  }

  private static void rewrite(FileAligner aligner, Output out, Environment environment)
      throws IOException, InterruptedException {
    try (Targets targets =
        new Targets(environment.resources().temporaryFolder().resolve("targets"))) {
      aligner.each(
          Set.of(Want.LABELS),
          row -> !row.cargo().labels().all().isEmpty(),
          attempt -> Map.entry(attempt.row(), deliver(attempt)),
          done -> {
            Row row = done.getKey();
            String text = done.getValue().text();
            done.getValue()
                .warnings()
                .forEach(warning -> environment.terminal().warn(row.at(warning)));
            targets.add(text.equals(row.cargo().deliver(List.of())) ? null : text);
          });
      PairInput input = aligner.input();
      input.text().rewrite(input.encoding(), input.languages(), targets.edits(), out.stream());
    }
    out.commit();
  }

  private static Delivery deliver(Attempt<Alignment> attempt) {
    return attempt.value() != null
        ? Delivery.of(attempt.row(), attempt.value())
        : Delivery.unaligned(attempt.row(), Objects.requireNonNullElse(attempt.reason(), ""));
  }

  private Printed text(Attempt<Alignment> attempt, boolean isADocument, Charset encoding) {
    Delivery delivery = deliver(attempt);
    String text =
        isADocument
            ? delivery.text()
            : kind == Kind.CONLL
                ? delivery.text() + "\n"
                : delivery.text().replace("\n", "&#10;") + "\n";
    boolean isHidden = attempt.row().cargo() instanceof Cargo.Bare && !delivery.placed().isEmpty();
    return new Printed(
        text.getBytes(encoding),
        attempt.row(),
        isHidden
            ? List.of("only --output-format jsonl shows the labels of a record")
            : delivery.warnings());
  }

  private static Printed record(Attempt<Alignment> attempt, FileAligner aligner) {
    Row row = attempt.row();
    if (attempt.value() == null) {
      return new Printed(new byte[] {'\n'}, row, List.of(String.valueOf(attempt.reason())));
    }
    Delivery delivery = deliver(attempt);
    byte[] json = delivery.toJson(aligner.record(row, attempt.value()));
    byte[] line = Arrays.copyOf(json, json.length + 1);
    line[json.length] = '\n';
    return new Printed(line, row, delivery.warnings());
  }

  private enum Kind {
    TAGS,
    CONLL
  }

  private enum Shape {
    TEXT,
    SAME,
    JSONL
  }

  static final class Kinds implements CommandLine.ITypeConverter<Object> {
    @Override
    public Object convert(String text) {
      return Converters.choice(Kind.class, text);
    }
  }

  static final class Shapes implements CommandLine.ITypeConverter<Object> {
    @Override
    public Object convert(String text) {
      return Converters.choice(Shape.class, text);
    }
  }

  private static final class Printed {
    final byte[] bytes;
    final List<String> warnings;

    Printed(byte[] bytes, Row row, List<String> warnings) {
      this.bytes = bytes;
      this.warnings = warnings.stream().map(row::at).toList();
    }
  }
}
