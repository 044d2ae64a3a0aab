package dev.weft.cli.commands;

import dev.weft.alignment.links.Links;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.text.Tokenizer;
import dev.weft.cli.console.Environment;
import dev.weft.cli.output.Output;
import dev.weft.formats.eflomal.PriorsFile;
import dev.weft.formats.links.LinkFile;
import dev.weft.formats.rows.PairReader;
import dev.weft.formats.rows.Row;
import dev.weft.formats.text.InputFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weft eflomal-makepriors}. */
@Command(
    name = "eflomal-makepriors",
    description = "Counts the priors of eflomal from links, with the flags of that program.")
public final class EflomalPriorsCommand implements Subcommand {
  @Mixin private final EflomalInput input = new EflomalInput();

  @Option(
      names = {"-f", "--forward-alignments"},
      paramLabel = "FILE",
      required = true,
      description = "Forward or symmetrised links.")
  private String forward;

  @Option(
      names = {"-r", "--reverse-alignments"},
      paramLabel = "FILE",
      required = true,
      description = "Reverse links, with the source first too. It may be the same file.")
  private String reverse;

  @Option(
      names = {"-p", "--priors"},
      paramLabel = "FILE",
      description = "Write here in place of standard output.")
  private @Nullable Path priors;

  @Option(names = "-v", description = "No effect.")
  boolean isVerbose;

  @Override
  public void run(Environment environment) throws IOException {
    Output out = Output.inPlace(priors, environment);
    PriorsFile counts = new PriorsFile();
    try (PairReader rows = input.resolve(environment).open(null, Languages.UNKNOWN);
        LinkFile forwards = new LinkFile(InputFile.of(forward, environment.in()));
        LinkFile reverses = new LinkFile(InputFile.of(reverse, environment.in()))) {
      for (Row row; (row = rows.next()) != null; ) {
        if (row.problem() != null) {
          environment.terminal().warn(row.at(row.problem()));
        }
        List<String> source = Tokenizer.SPACES.split(row.pair().source()).asList();
        List<String> target = Tokenizer.SPACES.split(row.pair().target()).asList();
        List<Links> both = new ArrayList<>();
        for (LinkFile file : List.of(forwards, reverses)) {
          both.add(linksOf(row, file, source.size(), target.size()));
        }
        if (row.problem() == null) {
          counts.add(source, target, both.get(0), both.get(1));
        }
      }
      for (LinkFile file : List.of(forwards, reverses)) {
        if (file.next() != null) {
          throw file.error("the corpus has no pair for this line");
        }
      }
    }
    out.lines(counts.lines());
    out.commit();
  }

  private static Links linksOf(Row row, LinkFile file, int sourceLength, int targetLength)
      throws IOException {
    Links links = file.next();
    if (links == null) {
      throw new IOException(row.at(file.name() + " has ended, and needs a line for each pair"));
    }
    try {
      if (row.problem() == null) {
        links.requireWithin(sourceLength, targetLength);
      }
      return links;
    } catch (IllegalArgumentException e) {
      throw file.error(String.valueOf(e.getMessage()));
    }
  }
}
