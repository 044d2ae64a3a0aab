package dev.weft.cli.commands;

import dev.weft.alignment.pipeline.Want;
import dev.weft.cli.console.Environment;
import dev.weft.cli.options.FileKind;
import dev.weft.cli.options.GoldBaseOption;
import dev.weft.cli.options.OutputFileOption;
import dev.weft.cli.options.PairsOrDocumentsOptions;
import dev.weft.cli.options.UsageException;
import dev.weft.cli.output.Output;
import dev.weft.formats.documents.GroupFormat;
import dev.weft.formats.documents.SideBySide;
import dev.weft.formats.links.LinkSets;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.view.HtmlPage;
import dev.weft.formats.view.PairView;
import dev.weft.formats.view.TextView;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weft view}. */
@Command(
    name = "view",
    description =
        "Shows aligned pairs, or two documents side by side, as one self-contained HTML page or as text.")
public final class ViewCommand implements Subcommand {
  @Mixin private final ModelOptions model = new ModelOptions();
  @Mixin private final PairsOrDocumentsOptions documents = new PairsOrDocumentsOptions();
  @Mixin private final OutputFileOption output = new OutputFileOption();

  @Option(
      names = "--gold",
      paramLabel = "FILE",
      description = "Gold links for the first pairs, to show the differences from.")
  private @Nullable String gold;

  @Mixin private final GoldBaseOption base = new GoldBaseOption();

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "Show only the first pairs (default: ${DEFAULT-VALUE}).")
  private int limit = 1000;

  @Option(names = "--text", description = "Draw matrices in text, for a terminal.")
  private boolean text;

  @Override
  public void run(Environment environment) throws IOException, InterruptedException {
    UsageException.requireRange("--limit", limit, 1, Integer.MAX_VALUE);
    if (documents.areDocuments(model.input)) {
      showDocuments(environment);
      return;
    }
    LinkSets reference =
        gold == null
            ? null
            : base.read(InputFile.of(gold, environment.in()), model.text.encoding());
    if (reference != null
        && IntStream.range(0, reference.size())
            .allMatch(n -> reference.get(n).possible().size() == 0)) {
      throw new IOException(gold + ": has no gold link");
    }
    Output out = open(environment);
    List<PairView> pairs = new ArrayList<>();
    FileAligner aligner = model.aligner(environment);
    boolean more =
        aligner.alignFirst(
            limit,
            Set.of(Want.SPANS, Want.SCORE),
            result -> Optional.of(PairView.of(result, reference)),
            number -> Optional.<PairView>empty(),
            view -> view.ifPresent(pairs::add));
    out.line(
        text
            ? pairs.stream().map(TextView::draw).collect(Collectors.joining("\n"))
            : HtmlPage.render(aligner.model().languages(), pairs));
    out.commit();
    if (more) {
      environment.terminal().note("showing the first " + limit + " pairs; see --limit");
    }
  }

  private void showDocuments(Environment environment) throws IOException {
    if (gold != null) {
      throw new UsageException("--gold has links between words, and is not for documents");
    }
    DocumentsAligner aligner =
        new DocumentsAligner(
            new DocumentsAligner.Request(
                model.input.names(),
                documents.reading,
                model.text.languages,
                model.text.encoding(),
                model.folder,
                model.train.encoder,
                model.text.threads()),
            environment);
    Output out = open(environment);
    aligner.keepTo(limit);
    if (text) {
      aligner.align(0, aligned -> out.text(SideBySide.asText(aligned)));
    } else {
      SentencesCommand.write(aligner, GroupFormat.HTML, 0, out, environment);
    }
    out.commit();
  }

  private Output open(Environment environment) throws IOException {
    return text ? output.open(environment) : output.open(environment, "HTML", FileKind.HTML);
  }
}
