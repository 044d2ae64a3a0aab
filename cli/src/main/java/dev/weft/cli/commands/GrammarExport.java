package dev.weft.cli.commands;

import dev.weft.alignment.internals.model.ModelParts;
import dev.weft.alignment.internals.voters.grammar.GrammarVoter;
import dev.weft.alignment.pipeline.Internals;
import dev.weft.cli.console.Environment;
import dev.weft.cli.options.OutputFileOption;
import dev.weft.cli.output.Output;
import dev.weft.formats.grammars.GrammarRules;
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

  static GrammarVoter grammarOf(ModelParts model) throws IOException {
    return model
        .voter(GrammarVoter.KIND)
        .orElseThrow(() -> new IOException("the model has no grammar; make one with weft induce"));
  }

  @Override
  public void run(Environment environment) throws IOException {
    Output out = output.open(environment);
    ModelParts model = Internals.parts(ModelFolder.open(folder).readOnDemand().model());
    GrammarVoter induced = grammarOf(model);
    out.lines(GrammarRules.lines(induced.grammar(), induced.words()));
    out.commit();
  }
}
