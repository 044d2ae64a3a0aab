package dev.weft.cli.commands;

import dev.weft.alignment.pipeline.Want;
import dev.weft.cli.console.Environment;
import dev.weft.cli.options.OutputOptions;
import dev.weft.cli.options.UpdateOptions;
import dev.weft.cli.options.UsageException;
import dev.weft.cli.output.Output;
import dev.weft.formats.OutputFormat;
import dev.weft.formats.moses.MosesTables;
import dev.weft.formats.moses.Shortlist;
import dev.weft.formats.results.Printer;
import dev.weft.formats.results.ResultFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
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

  @Option(
      names = "--shortlist",
      paramLabel = "FILE",
      description =
          "Also write Marian's lex.s2t here, from the links as they are printed. With --project it is on the subwords.")
  private @Nullable Path shortlist;

  @Option(
      names = "--best",
      paramLabel = "N",
      description = "Targets for each source token in that list (default: ${DEFAULT-VALUE}).")
  private int best = 100;

  @Override
  public void run(Environment environment) throws IOException, InterruptedException {
    Printer printer = output.printer(OutputFormat.PHARAOH);
    Output out = output.open(environment);
    model.input.projectAs(output);
    model.adapting = adapt ? update : null;
    model.needsItg = printer.format().needs() == ResultFormat.Needs.FOREST;
    if (shortlist == null) {
      model.aligner(environment).align(printer.wants(), printer::print, printer::placeholder, out);
    } else {
      alignAndList(shortlist, printer, out, environment);
    }
    out.commit();
  }

  private void alignAndList(Path file, Printer printer, Output out, Environment environment)
      throws IOException, InterruptedException {
    UsageException.requireRange("--best", best, 1, Integer.MAX_VALUE);
    if (output.isTo(file)) {
      throw new UsageException("the links and the shortlist each need a file of their own");
    }
    Output list = Output.open(file, environment);
    Shortlist counts = new Shortlist();
    Set<Want> wants = EnumSet.of(Want.LINKS);
    wants.addAll(printer.wants());
    model
        .aligner(environment)
        .align(
            wants,
            printer::printed,
            number -> new Printer.Printed(printer.placeholder(number), null),
            out.after(
                printed -> {
                  if (printed.shown() != null) {
                    counts.add(printed.shown());
                  }
                  return printed.bytes();
                }));
    counts.forEach(
        best,
        (source, targets) ->
            list.lines(targets.stream().map(one -> MosesTables.line(source, one)).toList()));
    list.commit();
  }
}
