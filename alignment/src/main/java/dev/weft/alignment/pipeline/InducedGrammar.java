package dev.weft.alignment.pipeline;

import dev.weft.alignment.binary.BinaryInput;
import dev.weft.alignment.binary.BinaryOutput;
import dev.weft.alignment.chart.Chart;
import dev.weft.alignment.corpus.Lexicon;
import dev.weft.alignment.grammar.Biparser;
import dev.weft.alignment.grammar.Biphrase;
import dev.weft.alignment.grammar.Grammar;
import dev.weft.alignment.links.Grid;
import dev.weft.alignment.scoring.Evidence;
import dev.weft.alignment.translation.LanguageModel;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** An induced grammar and the language model of its target side, as parts of a model. */
public final class InducedGrammar {
  private static final int BEAM = 25;

  private final Grammar grammar;
  private final LanguageModel languageModel;
  private final Biparser parser;

  InducedGrammar(Grammar grammar, LanguageModel languageModel, Lexicon source, Lexicon target) {
    this.grammar = grammar;
    this.languageModel = languageModel;
    parser = new Biparser(grammar, source, target);
  }

  public Grammar grammar() {
    return grammar;
  }

  public LanguageModel languageModel() {
    return languageModel;
  }

  /**
   * The grammar's belief in each link, or null if it abstains. A rule does not say how its own
   * words are linked, so within a rule of several words the baseline's posteriors do.
   */
  @Nullable Grid belief(Evidence pair) {
    Biparser.Parse parse = parser.parse(Biphrase.of(pair.source(), pair.target()), BEAM, true);
    if (parse == null) {
      return null;
    }
    Chart chart = parse.chart();
    Grid belief = new Grid(pair.source().length(), pair.target().length());
    chart.posteriors(
        parse.goal(),
        (edge, probability) -> {
          int item = chart.head(edge);
          int cells =
              (chart.sourceEnd(item) - chart.sourceStart(item))
                  * (chart.targetEnd(item) - chart.targetStart(item));
          for (int i = chart.sourceStart(item);
              chart.left(edge) == Chart.NONE && i < chart.sourceEnd(item);
              i++) {
            for (int j = chart.targetStart(item); j < chart.targetEnd(item); j++) {
              belief.add(
                  i, j, (float) probability * (cells == 1 ? 1 : pair.posteriors().mean(i, j)));
            }
          }
        });
    return belief;
  }

  void write(BinaryOutput out) throws IOException {
    grammar.write(out);
    languageModel.write(out);
  }

  static InducedGrammar read(BinaryInput in, Lexicon source, Lexicon target) throws IOException {
    return new InducedGrammar(Grammar.read(in), LanguageModel.read(in), source, target);
  }
}
