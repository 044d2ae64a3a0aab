package dev.weft.cli.commands;

import dev.weft.cli.console.Environment;
import dev.weft.cli.options.OutputOptions;
import dev.weft.cli.options.UpdateOptions;
import dev.weft.cli.output.Output;
import dev.weft.formats.OutputFormat;
import dev.weft.formats.results.Printer;
import dev.weft.formats.results.ResultFormat;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weft align}. */
@Command(
    name = "align",
    description = "Aligns a file without a broker. Trains on the file unless given --model.")
public final class AlignCommand implements Subcommand {
  @Mixin private final ModelOptions model = new ModelOptions();

  @Option(
      names = "--adapt",
      description = "Let the saved model learn from the input first. Its folder does not change.")
  private boolean adapt;

  @Mixin private final UpdateOptions update = new UpdateOptions();
  @Mixin private final OutputOptions output = new OutputOptions();

  @Override
  public void run(Environment environment) throws IOException, InterruptedException {
    Printer printer = output.printer(OutputFormat.PHARAOH);
    Output out = output.open(environment);
    model.input.projectOnto(output.projectionFiles());
    model.adapting = adapt ? update : null;
    model.needsItg = printer.format().needs() == ResultFormat.Needs.FOREST;
    model.aligner(environment).align(printer.wants(), printer::print, printer::placeholder, out);
    out.commit();
  }
}
