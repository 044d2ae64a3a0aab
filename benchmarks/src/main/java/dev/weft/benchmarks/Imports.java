package dev.weft.benchmarks;

import dev.weft.alignment.internals.groundwork.settings.Settings;
import dev.weft.alignment.internals.model.SelectionRules;
import dev.weft.alignment.internals.phrases.Repair;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.options.Combination;
import dev.weft.alignment.pipeline.Model;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.Lines;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** What another aligner's links add to the vote, with no tuning. */
@Command(
    name = "imports",
    description = "Prints the AER of Weft, of each file of links, and of the two together.")
final class Imports implements Callable<Integer> {
  @Parameters(
      paramLabel = "SET=LINKS",
      arity = "1..*",
      description = "A gold set's folder, and Pharaoh links for its corpus.")
  private List<String> runs = List.of();

  @Override
  public Integer call() throws IOException {
    Benchmarks.header("Set", "Links", "Weft", "The import", "Both", "Dev: Weft", "Both");
    for (String run : runs) {
      List<Path> paths = Stream.of(run.split("=", 2)).map(Path::of).toList();
      List<Links> links =
          Lines.all(InputFile.of(paths.get(1).toString(), System.in), null).stream()
              .map(Links::parse)
              .toList();
      GoldSet plain = GoldSet.read(paths.get(0), links.size());
      GoldSet set = plain.withImport(links);
      Model model = set.train(options -> options);
      Model alone =
          new Model(
              model
                  .parts()
                  .with(
                      SelectionRules.untuned(
                              Set.of(), Combination.POSTERIOR, Settings.FOR_NEW_MODELS)
                          .with(Repair.NEVER)));
      Benchmarks.row(
          "%s | %s | %.1f | %.1f | %.1f | %.1f | %.1f",
          paths.get(0).getFileName(),
          paths.get(1).getFileName(),
          Ablation.error(model, plain.test()),
          Ablation.error(alone, set.test()),
          Ablation.error(model, set.test()),
          Ablation.error(model, plain.dev()),
          Ablation.error(model, set.dev()));
    }
    return 0;
  }
}
