package dev.weft.cli.commands;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.pipeline.Want;
import dev.weft.cli.console.Environment;
import dev.weft.cli.console.Terminal;
import dev.weft.cli.options.OutputOptions;
import dev.weft.cli.options.SampleOption;
import dev.weft.cli.options.Shard;
import dev.weft.cli.options.UpdateOptions;
import dev.weft.cli.options.UsageException;
import dev.weft.cli.output.Output;
import dev.weft.cli.output.Results;
import dev.weft.cli.resuming.ResultFile;
import dev.weft.cli.resuming.ResumeOption;
import dev.weft.cli.resuming.SavedWork;
import dev.weft.formats.OutputFormat;
import dev.weft.formats.moses.MosesTables;
import dev.weft.formats.moses.Shortlist;
import dev.weft.formats.results.Printer;
import dev.weft.formats.results.ResultFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Locale;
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

  @Mixin private final SampleOption sample = new SampleOption();

  @Option(
      names = "--shard",
      paramLabel = "K/N",
      description =
          "Align only the Kth of N equal stretches of the input, from 1. Their outputs join to that of the whole.")
  private String stretch = "1/1";

  @Mixin private final ResumeOption resume = new ResumeOption();

  @Override
  public void run(Environment environment) throws IOException, InterruptedException {
    Printer printer = output.printer(OutputFormat.PHARAOH);
    Shard shard = Shard.parse(stretch);
    requireFit(shard);
    SavedWork work = resume.beside(output.path(), Set.of("--output", "--shortlist"), environment);
    Shortlist counts = shortlist == null ? null : new Shortlist();
    Output list = shortlist == null ? null : Output.open(shortlist, environment);
    Results out = open(work, counts, environment);
    if (out.earlierRows() > 0) {
      environment
          .terminal()
          .note(String.format(Locale.ROOT, "going on after %,d rows", out.earlierRows()));
    }
    model.input.projectAs(output);
    model.adapting = adapt ? update : null;
    model.needsItg = printer.format().needs() == ResultFormat.Needs.FOREST;
    model.linksOnly = printer.wants().equals(Set.of(Want.LINKS));
    model.sampleSize = sample.size();
    model.work = work;
    if (!shard.equals(Shard.WHOLE)) {
      model.rereads = true;
      model.onPieces = () -> warnOfPieces(environment.terminal());
    }
    FileAligner aligner = model.aligner(environment).only(shard, out.earlierRows());
    if (counts == null || list == null) {
      aligner.align(printer.wants(), printer::print, printer::placeholder, out);
    } else {
      alignAndCount(aligner, printer, out, counts);
      counts.forEach(
          best,
          (source, targets) ->
              list.lines(targets.stream().map(one -> MosesTables.line(source, one)).toList()));
      list.commit();
    }
    out.commit();
    work.finish();
  }

  private void requireFit(Shard shard) {
    output.requireAFittingName();
    if (sample.size() > 0 && model.folder != null && !adapt) {
      throw new UsageException(
          "--sample says what to train on, and a saved model is trained; leave one out, or add --adapt");
    }
    if (shortlist != null) {
      UsageException.requireRange("--best", best, 1, Integer.MAX_VALUE);
      if (output.isTo(shortlist)) {
        throw new UsageException("the links and the shortlist each need a file of their own");
      }
      if (!shard.equals(Shard.WHOLE)) {
        throw new UsageException(
            "the shortlists of shards cannot be joined; make one in a run without --shard");
      }
    }
  }

  /** A container can go on only from a copy of all its text, so that is kept only on request. */
  private Results open(SavedWork work, @Nullable Shortlist counts, Environment environment)
      throws IOException {
    if (!work.isKept() || (output.isAContainer() && !work.isAsked())) {
      return output.open(environment);
    }
    return new ResultFile(
        requireNonNull(output.path()),
        output.isAContainer() ? output.open(environment) : null,
        counts,
        work,
        environment.resources());
  }

  private void warnOfPieces(Terminal terminal) {
    if (!model.train.fixesTheMemory()) {
      terminal.warn(
          "the model was learnt in pieces, so a shard with another heap has another; give all shards one --model, or the same --memory");
    }
  }

  private static void alignAndCount(
      FileAligner aligner, Printer printer, Results out, Shortlist counts)
      throws IOException, InterruptedException {
    Set<Want> wants = EnumSet.of(Want.LINKS);
    wants.addAll(printer.wants());
    aligner.align(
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
  }
}
