package dev.weft.alignment.tables;

import dev.weft.alignment.internals.groundwork.corpus.Lexicons;
import dev.weft.alignment.internals.voters.redundancy.RedundantWords;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.text.WordLattice;
import java.util.List;

/**
 * A source word that the target language often does without (Gangadharaiah 2011).
 *
 * @param features the four that make up its score
 * @param removed the share of its occurrences that training left out
 * @param constraints the target words beside which it stays
 */
public record RedundantWord(
    String word, float score, List<Float> features, float removed, List<String> constraints) {
  /** Those of a model, most redundant first. */
  public static List<RedundantWord> of(Model model) {
    RedundantWords redundant = model.parts().statistics().redundantWords();
    Lexicons words = model.parts().words();
    return redundant.words().stream()
        .map(
            one ->
                new RedundantWord(
                    words.source().word(one.word()).form(),
                    one.score(redundant.settings()),
                    one.features(),
                    redundant.removedShare(words.source().word(one.word())),
                    one.constraints().stream().map(id -> words.target().word(id).form()).toList()))
        .toList();
  }

  /** A source sentence in which each such word may be skipped. */
  public static WordLattice lattice(Model model, List<String> tokens) {
    RedundantWords redundant = model.parts().statistics().redundantWords();
    return WordLattice.withOptionalWords(
        tokens, token -> redundant.removedShare(model.parts().words().source().lookUp(token)));
  }
}
