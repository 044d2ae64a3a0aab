package dev.weft.cli.commands;

import dev.weft.alignment.parallel.Workers;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.text.Tokenizer;
import dev.weft.cli.checking.Census;
import dev.weft.cli.console.Environment;
import dev.weft.cli.options.Converters;
import dev.weft.cli.options.InputOptions;
import dev.weft.cli.options.TextOptions;
import dev.weft.cli.output.Batches;
import dev.weft.formats.corpus.PairInput;
import dev.weft.formats.rows.PairReader;
import dev.weft.formats.text.InputFile;
import dev.weft.store.ModelFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weft check}. */
@Command(
    name = "check",
    description =
        "Prints what Weft takes a file to be, and what looks wrong with it. It does not train.")
public final class CheckCommand implements Subcommand {
  @Mixin private final InputOptions input = new InputOptions();
  @Mixin private final TextOptions text = new TextOptions();

  @Option(
      names = "--model",
      paramLabel = "DIR",
      description = "Also check that the file suits this saved model.")
  private @Nullable Path folder;

  @Override
  public void run(Environment environment) throws IOException, InterruptedException {
    Model model = folder == null ? null : ModelFolder.open(folder).readOnDemand().model();
    PairInput pairs = input.resolve(text, model, environment, true);
    Census census = new Census();
    environment.terminal().begin("reading", 0);
    try (PairReader rows = pairs.openToCheck(model == null)) {
      Batches.process(
          rows,
          Long.MAX_VALUE,
          new Workers(text.threads(), environment.terminal()),
          (first, batch) ->
              batch.stream().map(row -> Map.entry(row, Attempt.of(row, pairs::prepare))).toList(),
          one ->
              one.getValue()
                  .use(pair -> census.add(pair, one.getKey().languages()), census::addUnusable));
    }
    Map<String, String> report = describe(pairs);
    report.putAll(census.report(pairs.languages()));
    for (Map.Entry<String, String> line : report.entrySet()) {
      environment.print("%-11s %s".formatted(line.getKey() + ":", line.getValue()));
    }
    if (census.usable() == 0) {
      throw new IOException(pairs.text().first().name() + ": no usable sentence pair");
    }
  }

  private static Map<String, String> describe(PairInput input) throws IOException {
    PairInput.Text text = input.text();
    PairReader.Layout layout;
    try (PairReader rows = text.open(input.encoding(), input.languages())) {
      rows.next();
      layout = rows.layout();
    }
    Map<String, String> report = new LinkedHashMap<>();
    report.put(
        "file",
        text.files().stream().map(InputFile::name).collect(Collectors.joining(" and "))
            + (text.shards().isEmpty() ? "" : ", the first of " + text.shards().size()));
    report.put(
        "format",
        text.files().size() == 2 ? "two parallel files" : Converters.nameOf(text.format()));
    report.put(
        "encoding", layout.encoding() == null ? "that of the format" : layout.encoding().name());
    report.put("columns", layout.texts());
    report.put(
        "tokens", input.tokenizer() == Tokenizer.ICU ? "split from raw text" : "split at spaces");
    return report;
  }
}
