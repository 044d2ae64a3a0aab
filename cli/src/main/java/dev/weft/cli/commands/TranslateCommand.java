package dev.weft.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.alignment.parallel.Workers;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.text.Tokenizer;
import dev.weft.alignment.text.WordLattice;
import dev.weft.alignment.translation.NGrams;
import dev.weft.alignment.translation.Translator;
import dev.weft.cli.console.Environment;
import dev.weft.cli.console.Terminal;
import dev.weft.cli.options.OutputFileOption;
import dev.weft.cli.options.TextOptions;
import dev.weft.cli.options.UsageException;
import dev.weft.cli.output.Batches;
import dev.weft.cli.output.Output;
import dev.weft.formats.grammars.ArpaFile;
import dev.weft.formats.moses.Plf;
import dev.weft.formats.plain.SourceLines;
import dev.weft.formats.rows.PairReader;
import dev.weft.formats.rows.Row;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.Lines;
import dev.weft.store.ModelFolder;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weft translate}. */
@Command(
    name = "translate",
    description = "Translates with the grammar of weft induce. Unknown words pass through.")
public final class TranslateCommand implements Subcommand {
  @Option(
      names = "--model",
      paramLabel = "DIR",
      required = true,
      description = "A model from weft induce.")
  private Path folder;

  @Option(
      names = {"-i", "--input"},
      paramLabel = "FILE",
      required = true,
      description = "Source sentences or PLF lattices, one a line; anything after ||| is ignored.")
  private String input;

  @Mixin private final OutputFileOption output = new OutputFileOption();

  @Option(
      names = "--lm",
      paramLabel = "FILE",
      description = "An ARPA language model, in place of the model's own.")
  private @Nullable String arpa;

  @Option(
      names = "--lm-weight",
      paramLabel = "X",
      description = "Its weight beside the grammar's 1 (default: ${DEFAULT-VALUE}).")
  private double modelWeight = Translator.Settings.DEFAULT.modelWeight();

  @Option(
      names = "--word-bonus",
      paramLabel = "X",
      description = "Added to the log score for each word of output (default: ${DEFAULT-VALUE}).")
  private double wordBonus = Translator.Settings.DEFAULT.wordBonus();

  @Option(
      names = "--beam",
      paramLabel = "N",
      description = "Hypotheses for each span (default: ${DEFAULT-VALUE}).")
  private int beam = Translator.Settings.DEFAULT.beam();

  @Mixin private final TextOptions text = new TextOptions();

  @Override
  public void run(Environment environment) throws IOException, InterruptedException {
    Terminal terminal = environment.terminal();
    Translator.Settings settings =
        new Translator.Settings(
            UsageException.requireRange("--lm-weight", modelWeight, 0, 100),
            UsageException.requireRange("--word-bonus", wordBonus, -100, 100),
            UsageException.requireRange("--beam", beam, 1, 10_000));
    InputFile file = InputFile.of(input, environment.in());
    Output out = output.open(environment);
    Model saved = ModelFolder.open(folder).readOnDemand().model();
    NGrams ngrams =
        arpa == null
            ? null
            : ArpaFile.read(InputFile.of(arpa, environment.in()), text.encoding(), terminal::warn);
    Translator translator =
        Translator.of(saved, ngrams, settings).orElseThrow(GrammarExport::noGrammar);
    Tokenizer tokenizer = text.tokenizerFor(saved);

    terminal.begin("translating", file.estimateLines());
    try (PairReader reader = new SourceLines(new Lines(file, text.encoding()))) {
      Batches.process(
          reader,
          Long.MAX_VALUE,
          new Workers(text.threads(), terminal),
          (first, batch) ->
              batch.stream().map(row -> translate(row, translator, tokenizer, terminal)).toList(),
          out);
    }
    out.commit();
  }

  private static byte[] translate(
      Row row, Translator translator, Tokenizer tokenizer, Terminal terminal) {
    String source = row.pair().source();
    try {
      WordLattice lattice =
          Plf.isLattice(source)
              ? Plf.parse(source)
              : WordLattice.of(tokenizer.split(source).asList());
      return (String.join(" ", translator.translate(lattice)) + "\n").getBytes(UTF_8);
    } catch (IllegalArgumentException e) {
      terminal.warn(row.at(e.getMessage()));
      return new byte[] {'\n'};
    }
  }
}
