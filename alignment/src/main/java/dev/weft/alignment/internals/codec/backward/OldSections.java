package dev.weft.alignment.internals.codec.backward;

import dev.weft.alignment.internals.grammars.Grammar;
import dev.weft.alignment.internals.grammars.LanguageModel;
import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.Lazy;
import dev.weft.alignment.internals.groundwork.corpus.Lexicon;
import dev.weft.alignment.internals.groundwork.corpus.Lexicons;
import dev.weft.alignment.internals.groundwork.counts.LinkTable;
import dev.weft.alignment.internals.groundwork.settings.Settings;
import dev.weft.alignment.internals.groundwork.vocabulary.Vocabulary;
import dev.weft.alignment.internals.hmm.HmmAligner;
import dev.weft.alignment.internals.model.SelectionRules;
import dev.weft.alignment.internals.phrases.Repair;
import dev.weft.alignment.internals.voters.context.ContextVoter;
import dev.weft.alignment.internals.voters.grammar.GrammarVoter;
import dev.weft.alignment.internals.voters.imports.ImportVoter;
import dev.weft.alignment.internals.voters.itg.ItgAligner;
import dev.weft.alignment.internals.voters.itg.ItgVoter;
import dev.weft.alignment.internals.voters.polling.Voter;
import dev.weft.alignment.internals.voters.variants.HmmVoter;
import dev.weft.alignment.internals.voting.Voting;
import dev.weft.alignment.internals.voting.classifier.LinkClassifier;
import java.io.EOFException;
import java.io.IOException;

/**
 * Reads version 1 of each section that has a later one. All such models have the first settings.
 */
public final class OldSections {
  /** The beam was not stored. */
  private static final int ITG_BEAM = 12;

  private OldSections() {}

  public static Voter voter(Voter.Kind<?> kind, BinaryInput in, Lexicons words) throws IOException {
    if (kind instanceof HmmVoter.HmmKind<?> hmm) {
      return hmm.around(aligner(in), in);
    }
    return switch (kind.id()) {
      case "import" -> new ImportVoter(in.readMap(LinkTable::read));
      case "itg" -> new ItgVoter(new ItgAligner(in.readFloats(), ITG_BEAM));
      case "grammar" -> new GrammarVoter(Grammar.read(in), LanguageModel.read(in), words, false);
      case "context" -> ContextVoter.readUnadapted(in);
      default -> throw new EOFException("no release wrote that version of " + kind);
    };
  }

  /** It always remembered its training pairs by the ids of their words, and did not say so. */
  static HmmAligner aligner(BinaryInput in) throws IOException {
    return HmmAligner.read(in, Settings.FIRST, unread -> true);
  }

  /** The classifier named its frequent words by their ids. */
  public static SelectionRules rules(BinaryInput in, Lazy<Lexicons> words) throws IOException {
    return new SelectionRules(
        Voting.read(in),
        in.readOptional(
            from ->
                LinkClassifier.read(
                    from,
                    ids -> forms(ids, words.get().source()),
                    ids -> forms(ids, words.get().target()))),
        Repair.read(in));
  }

  private static Vocabulary forms(BinaryInput ids, Lexicon lexicon) throws IOException {
    Vocabulary forms = new Vocabulary();
    for (int id : ids.readInts()) {
      // No token has a space, so an id past the end keeps its row and matches nothing.
      forms.add(id < lexicon.size() ? lexicon.word(id).form() : " " + id);
    }
    return forms;
  }
}
