package dev.weft.alignment.internals.sentences;

import dev.weft.alignment.internals.groundwork.corpus.Lexicons;
import dev.weft.alignment.internals.hmm.HmmAligner;
import dev.weft.alignment.internals.hmm.Partners;
import dev.weft.alignment.parallel.Workers;
import java.util.List;

/**
 * What a first pass says that each word translates to.
 *
 * @param views for each, the source's and then the target's
 */
public record Knowledge(Lexicons words, List<List<Partners>> views) {
  public static Knowledge of(Lexicons words, HmmAligner aligner, Workers workers) {
    return new Knowledge(words, aligner.partners(workers));
  }
}
