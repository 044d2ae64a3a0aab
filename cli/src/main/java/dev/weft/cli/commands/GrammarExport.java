package dev.weft.cli.commands;

import dev.weft.alignment.corpus.Lexicon;
import dev.weft.alignment.grammar.Grammar;
import dev.weft.alignment.pipeline.InducedGrammar;
import dev.weft.alignment.pipeline.Model;
import dev.weft.cli.console.Environment;
import dev.weft.cli.formats.Decimals;
import dev.weft.cli.options.OutputFileOption;
import dev.weft.cli.output.Output;
import dev.weft.store.ModelFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weft export grammar}. */
@Command(
    name = "grammar",
    description =
        "Writes the rules of an induced grammar by category, likeliest first, each after its probability and a tab.")
final class GrammarExport implements Subcommand {
  @Option(
      names = "--model",
      paramLabel = "DIR",
      required = true,
      description = "A model from weft induce.")
  private Path folder;

  @Mixin private final OutputFileOption output = new OutputFileOption();

  static InducedGrammar grammarOf(Model model) throws IOException {
    if (model.grammar() == null) {
      throw new IOException("the model has no grammar; make one with weft induce");
    }
    return model.grammar();
  }

  @Override
  public void run(Environment environment) throws IOException {
    Output out = output.open(environment);
    Model model = ModelFolder.load(folder).model();
    Grammar grammar = grammarOf(model).grammar();
    List<Line> lines = new ArrayList<>();
    for (int category = 0; category < Grammar.MAX_CATEGORIES; category++) {
      lines.add(new Line("S", grammar.start(category), name(category)));
    }
    for (int rule = 0; rule < Grammar.STRUCTURAL_RULES; rule++) {
      String children = name(Grammar.leftOf(rule)) + " " + name(Grammar.rightOf(rule));
      lines.add(
          new Line(
              name(Grammar.headOf(rule)),
              grammar.structural(rule),
              Grammar.isInverted(rule) ? "<" + children + ">" : "[" + children + "]"));
    }
    for (Grammar.Rule rule : grammar.lexical()) {
      lines.add(
          new Line(
              name(rule.category()),
              rule.probability(),
              words(rule.phrase().source(), model.source())
                  + " ||| "
                  + words(rule.phrase().target(), model.target())));
    }
    lines.sort(Comparator.comparing(Line::head).thenComparingDouble(line -> -line.probability()));
    for (Line line : lines) {
      if (line.probability() > 0) {
        out.line(
            Decimals.significant(line.probability()) + "\t" + line.head() + " -> " + line.body());
      }
    }
    out.commit();
  }

  private static String name(int category) {
    return "X" + category;
  }

  private static String words(int[] ids, Lexicon lexicon) {
    return ids.length == 0
        ? "ε"
        : Arrays.stream(ids)
            .mapToObj(id -> lexicon.word(id).form())
            .collect(Collectors.joining(" "));
  }

  private record Line(String head, float probability, String body) {}
}
