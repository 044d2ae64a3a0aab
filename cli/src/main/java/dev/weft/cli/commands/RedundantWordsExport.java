package dev.weft.cli.commands;

import dev.weft.alignment.tables.RedundantWord;
import dev.weft.cli.console.Environment;
import dev.weft.cli.options.OutputFileOption;
import dev.weft.cli.output.Output;
import dev.weft.formats.tables.RedundantWordsTable;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code weft export redundant-words}. */
@Command(
    name = "redundant-words",
    description =
        "Lists the redundant source words, with their score, four features, the share removed, and the target words that keep them.")
final class RedundantWordsExport implements Subcommand {
  @Mixin private final ModelOptions source = new ModelOptions();
  @Mixin private final OutputFileOption output = new OutputFileOption();

  @Override
  public void run(Environment environment) throws IOException, InterruptedException {
    Output out = output.open(environment);
    out.lines(
        RedundantWordsTable.lines(RedundantWord.of(source.forExport(environment, false).model())));
    out.commit();
  }
}
