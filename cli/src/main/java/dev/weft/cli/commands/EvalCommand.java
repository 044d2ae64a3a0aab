package dev.weft.cli.commands;

import dev.weft.alignment.links.Accuracy;
import dev.weft.alignment.links.GoldLinks;
import dev.weft.alignment.links.Links;
import dev.weft.cli.console.Environment;
import dev.weft.cli.input.GoldFile;
import dev.weft.cli.input.InputFile;
import dev.weft.cli.input.LinkFile;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code weft eval}. */
@Command(
    name = "eval",
    description = "Prints precision, recall, F1 and AER against gold links, in percent.")
public final class EvalCommand implements Subcommand {
  @Option(
      names = "--gold",
      paramLabel = "FILE",
      required = true,
      description = "Gold links: i-j is sure, i?j or ipj possible.")
  private String gold;

  @Parameters(
      paramLabel = "LINKS",
      description = "Pharaoh links, one line for each gold pair. - is standard input.")
  private String links;

  @Override
  public void run(Environment environment) throws IOException {
    List<GoldLinks> reference = GoldFile.links(InputFile.of(gold, environment.in()), null);
    Accuracy accuracy = Accuracy.ZERO;
    try (LinkFile found = new LinkFile(InputFile.of(links, environment.in()))) {
      for (GoldLinks pair : reference) {
        Links next = found.next();
        accuracy = next == null ? accuracy : accuracy.plus(next, pair);
      }
      if (found.count() != reference.size() || reference.isEmpty()) {
        throw new IOException(
            "%s has %d pairs and %s has %d; they need the same pairs, and at least one"
                .formatted(gold, reference.size(), found.name(), found.count()));
      }
    }
    environment.print(
        String.format(
            Locale.ROOT,
            "precision %.2f\nrecall    %.2f\nF1        %.2f\nAER       %.2f",
            100 * accuracy.precision(),
            100 * accuracy.recall(),
            100 * accuracy.f1(),
            100 * accuracy.aer()));
  }
}
