package dev.weft.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.alignment.pipeline.Alignment;
import dev.weft.alignment.pipeline.Want;
import dev.weft.cli.console.Environment;
import dev.weft.cli.options.Converters;
import dev.weft.cli.options.OutputFileOption;
import dev.weft.cli.options.UsageException;
import dev.weft.cli.output.Output;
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
import java.util.Objects;
import java.util.Set;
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
          "text (the default; TMX and XLIFF stay what they are), or jsonl for records with each label's confidence.")
  private Shape shape = Shape.TEXT;

  @Mixin private final OutputFileOption output = new OutputFileOption();

  @Override
  public void run(Environment environment) throws IOException, InterruptedException {
    if (kind == Kind.CONLL && !model.input.isTwoFiles()) {
      throw new UsageException("--labels conll takes -s LABELLED and -t TRANSLATIONS");
    }
    Output out = output.open(environment);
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
    if (isADocument && shape == Shape.JSONL) {
      throw new UsageException("TMX and XLIFF come out as they went in; leave out --output-format");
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
