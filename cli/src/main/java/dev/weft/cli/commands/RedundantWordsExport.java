package dev.weft.cli.commands;

import dev.weft.alignment.corpus.Word;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.redundancy.Candidate;
import dev.weft.alignment.redundancy.RedundantWords;
import dev.weft.cli.console.Environment;
import dev.weft.cli.options.OutputFileOption;
import dev.weft.cli.output.Output;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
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
    Model model = source.forExport(environment, false).model();
    RedundantWords redundant = model.redundantWords();
    out.line("word\tscore\tentropy\tnull\ttranslations\tunconstrained\tremoved\tconstraints");
    for (Candidate candidate : redundant.words()) {
      Word word = model.source().word(candidate.word());
      List<Float> numbers = new ArrayList<>(candidate.features());
      numbers.add(0, candidate.score(redundant.settings()));
      numbers.add(redundant.removedShare(word));
      out.line(
          String.join(
              "\t",
              word.form(),
              numbers.stream()
                  .map(number -> String.format(Locale.ROOT, "%.4f", number))
                  .collect(Collectors.joining("\t")),
              candidate.constraints().stream()
                  .map(id -> model.target().word(id).form())
                  .collect(Collectors.joining(" "))));
    }
    out.commit();
  }
}
