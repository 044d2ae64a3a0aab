package dev.weft.alignment.internals.voters.grammar;

import dev.weft.alignment.internals.grammars.Biparser;
import dev.weft.alignment.internals.grammars.Biphrase;
import dev.weft.alignment.internals.grammars.Grammar;
import dev.weft.alignment.internals.grammars.KneserNey;
import dev.weft.alignment.internals.grammars.LanguageModel;
import dev.weft.alignment.internals.grammars.induction.Induction;
import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.chart.Chart;
import dev.weft.alignment.internals.groundwork.corpus.Corpus;
import dev.weft.alignment.internals.groundwork.corpus.Lexicons;
import dev.weft.alignment.internals.groundwork.counts.Forgetting;
import dev.weft.alignment.internals.groundwork.grids.Grid;
import dev.weft.alignment.internals.groundwork.settings.Setting;
import dev.weft.alignment.internals.groundwork.settings.Settings;
import dev.weft.alignment.internals.voters.polling.Poll;
import dev.weft.alignment.internals.voters.polling.TrainingData;
import dev.weft.alignment.internals.voters.polling.TrainingPlan;
import dev.weft.alignment.internals.voters.polling.Voter;
import dev.weft.alignment.internals.voting.Evidence;
import dev.weft.alignment.options.InductionOptions;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The biparse of an induced grammar. It also keeps a language model of the target side, with which
 * the grammar translates.
 *
 * <p>Neither can be updated. Once the model's words change, this keeps those that it was made with.
 */
public final class GrammarVoter implements Voter {
  public static final Kind<GrammarVoter> KIND =
      new Kind<>("grammar", Setting.GRAMMAR_WEIGHT) {
        @Override
        public boolean isTrainedFor(TrainingPlan plan) {
          return plan.induction() != null || super.isTrainedFor(plan);
        }

        @Override
        public GrammarVoter train(TrainingData data) {
          Corpus corpus = data.corpus();
          InductionOptions options =
              Objects.requireNonNullElse(data.plan().induction(), InductionOptions.DEFAULT);
          return new GrammarVoter(
              new Induction(corpus, data.workers()).induce(options),
              KneserNey.train(corpus.target()),
              Lexicons.of(corpus),
              false);
        }

        @Override
        public GrammarVoter read(BinaryInput in, Lexicons words, Settings settings)
            throws IOException {
          Lexicons own = in.readOptional(Lexicons::read);
          return new GrammarVoter(
              Grammar.read(in), LanguageModel.read(in), own != null ? own : words, own != null);
        }

        @Override
        public int version() {
          return 2;
        }

        @Override
        public boolean needsFullTraining() {
          return true;
        }
      };

  private final Grammar grammar;
  private final LanguageModel languageModel;
  private final Biparser parser;
  private final Lexicons words;
  private final boolean hasOwnWords;

  /** The words are its own, or else those of its model. */
  public GrammarVoter(
      Grammar grammar, LanguageModel languageModel, Lexicons words, boolean hasOwnWords) {
    this.words = words;
    this.hasOwnWords = hasOwnWords;
    this.grammar = grammar;
    this.languageModel = languageModel;
    parser = new Biparser(grammar, words.source(), words.target());
  }

  public Grammar grammar() {
    return grammar;
  }

  /** The words whose ids are in the grammar. */
  public Lexicons words() {
    return words;
  }

  @Override
  public GrammarVoter plus(TrainingData data) {
    return withOwnWords();
  }

  @Override
  public GrammarVoter after(Forgetting loss) {
    return withOwnWords();
  }

  private GrammarVoter withOwnWords() {
    return hasOwnWords ? this : new GrammarVoter(grammar, languageModel, words, true);
  }

  public LanguageModel languageModel() {
    return languageModel;
  }

  @Override
  public void cast(Poll poll) {
    poll.castOrAbstain(KIND, belief(poll.evidence()));
  }

  /**
   * The grammar's belief in each link, or null if it abstains. A rule does not say how its own
   * words are linked, so within a rule of several words the baseline's posteriors do.
   */
  private @Nullable Grid belief(Evidence pair) {
    Biphrase text =
        hasOwnWords
            ? Biphrase.of(pair.source().in(words.source()), pair.target().in(words.target()))
            : Biphrase.of(pair.source(), pair.target());
    Biparser.Parse parse = parser.parse(text, pair.settings().whole(Setting.BIPARSE_BEAM), true);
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

  @Override
  public void write(BinaryOutput out) throws IOException {
    out.writeOptional(hasOwnWords ? words : null, Lexicons::write);
    grammar.write(out);
    languageModel.write(out);
  }
}
