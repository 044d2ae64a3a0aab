package dev.weft.cli.commands;

import dev.weft.alignment.pairs.Ghkm;
import dev.weft.alignment.pairs.Tree;
import dev.weft.alignment.pipeline.Want;
import dev.weft.cli.console.Environment;
import dev.weft.cli.options.OutputFileOption;
import dev.weft.cli.output.Output;
import dev.weft.formats.results.Result;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code weft export ghkm}. */
@Command(
    name = "ghkm",
    description =
        "Aligns pairs that carry trees, and writes their minimal tree-to-string rules, one for each use.")
final class GhkmExport implements Subcommand {
  @Mixin private final ModelOptions source = new ModelOptions();
  @Mixin private final OutputFileOption output = new OutputFileOption();
  private boolean foundRules;

  @Override
  public void run(Environment environment) throws IOException, InterruptedException {
    Output out = output.open(environment);
    source
        .aligner(environment)
        .align(
            Set.of(Want.LINKS),
            GhkmExport::rules,
            number -> List.<String>of(),
            rules -> {
              for (String rule : rules) {
                out.line(rule);
                foundRules = true;
              }
            });
    if (!foundRules) {
      throw new IOException(
          "no pair has both links and a tree; give Penn parses of the English side with --trees");
    }
    out.commit();
  }

  private static List<String> rules(Result result) {

    Tree tree = result.details().pair().annotations().tree();
    if (tree == null) {
      return List.of();
    }
    return result.details().languages().treeIsOnTarget()
        ? Ghkm.minimalRules(tree, result.target(), result.source(), result.links().invert())
        : Ghkm.minimalRules(tree, result.source(), result.target(), result.links());
  }
}
