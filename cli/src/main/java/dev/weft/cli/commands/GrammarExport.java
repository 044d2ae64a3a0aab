package dev.weft.cli.commands;

import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.tables.GrammarRule;
import dev.weft.cli.console.Environment;
import dev.weft.cli.options.OutputFileOption;
import dev.weft.cli.output.Output;
import dev.weft.formats.text.Decimals;
import dev.weft.store.ModelFolder;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weft export grammar}. */
@Command(
    name = "grammar",
    description =
        "Writes the rules of an induced grammar by category, likeliest first, each after its probability and a tab.")
final class GrammarExport implements Subcommand {
  @Option(
      names = "--model",
      paramLabel = "DIR",
      required = true,
      description = "A model from weft induce.")
  private Path folder;

  @Mixin private final OutputFileOption output = new OutputFileOption();

  static IOException noGrammar() {
    return new IOException("the model has no grammar; make one with weft induce");
  }

  @Override
  public void run(Environment environment) throws IOException {
    Output out = output.open(environment);
    Model model = ModelFolder.open(folder).readOnDemand().model();
    for (GrammarRule rule : GrammarRule.of(model).orElseThrow(GrammarExport::noGrammar)) {
      out.line(
          Decimals.significant(rule.probability()) + "\t" + rule.head() + " -> " + rule.body());
    }
    out.commit();
  }
}
