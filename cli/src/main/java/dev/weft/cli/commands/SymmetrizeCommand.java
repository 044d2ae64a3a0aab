package dev.weft.cli.commands;

import dev.weft.alignment.links.Links;
import dev.weft.alignment.links.Symmetrization;
import dev.weft.cli.console.Environment;
import dev.weft.cli.options.Converters;
import dev.weft.cli.options.OutputFileOption;
import dev.weft.cli.options.UsageException;
import dev.weft.cli.output.Output;
import dev.weft.formats.links.LinkFile;
import dev.weft.formats.text.InputFile;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** {@code weft symmetrize}. */
@Command(name = "symmetrize", description = "Joins the links of two directions, as atools does.")
public class SymmetrizeCommand implements Subcommand {
  private static final String HEURISTICS =
      "intersect, union, grow-diag, grow-diag-final or grow-diag-final-and";

  @Option(
      names = {"-c", "--command"},
      paramLabel = "HEURISTIC",
      required = true,
      description = HEURISTICS + "; for one file, invert or convert.")
  private String heuristic;

  @Option(
      names = {"-i", "--input_1"},
      paramLabel = "FILE",
      required = true,
      description = "Forward links: Pharaoh, or GIZA A3.final. - is standard input.")
  private String first;

  @Option(
      names = {"-j", "--input_2"},
      paramLabel = "FILE",
      description = "Reverse links: Pharaoh with the source index first, or the other A3.final.")
  private @Nullable String second;

  @Mixin private final OutputFileOption output = new OutputFileOption();

  @Override
  public void run(Environment environment) throws IOException {
    boolean takesOne = heuristic.equals("invert") || heuristic.equals("convert");
    Function<List<Links>, Links> operation =
        takesOne
            ? sets -> heuristic.equals("invert") ? sets.get(0).invert() : sets.get(0)
            : symmetrization()::apply;
    if (takesOne != (second == null)) {
      throw new UsageException(
          heuristic + (takesOne ? " takes one file; leave -j out" : " takes two files; give -j"));
    }
    LinkFile forward =
        environment.resources().add(new LinkFile(InputFile.of(first, environment.in())));
    // With - for both, as force_align.py calls atools, the two directions take turns.
    LinkFile reverse =
        second == null
            ? null
            : second.equals("-") && first.equals("-")
                ? forward
                : environment.resources().add(new LinkFile(InputFile.of(second, environment.in())));
    Output out = output.open(environment);
    boolean warned = false;
    for (Links links; (links = forward.next()) != null; ) {
      out.line(
          operation
              .apply(reverse == null ? List.of(links) : List.of(links, partner(forward, reverse)))
              .toString());
      if (!warned && !forward.isInOrder()) {
        warned = true;
        environment
            .terminal()
            .warn(
                "%s: pair %d is out of order or follows a gap, so the lines of output are not those of the corpus; %s"
                    .formatted(forward.name(), forward.number(), LinkFile.MEND_ORDER));
      }
      if (forward.wouldWait()) {
        out.flush();
      }
    }
    if (reverse != null && reverse.next() != null) {
      throw unequal(forward, reverse);
    }
    out.commit();
  }

  private Symmetrization symmetrization() {
    try {
      return Converters.choice(Symmetrization.class, heuristic);
    } catch (TypeConversionException e) {
      throw new UsageException("-c: " + e.getMessage() + ", invert, convert");
    }
  }

  private static Links partner(LinkFile forward, LinkFile reverse) throws IOException {
    Links links = reverse.next();
    if (links == null) {
      throw unequal(forward, reverse);
    }
    reverse.requireReverseOf(forward);
    return reverse.isGiza() ? links.invert() : links;
  }

  private static IOException unequal(LinkFile forward, LinkFile reverse) throws IOException {
    return new IOException(
        "%s has %d pairs and %s has %d, so line %d has no partner"
            .formatted(
                forward.name(),
                forward.count(),
                reverse.name(),
                reverse.count(),
                Math.min(forward.count(), reverse.count()) + 1));
  }
}
