package dev.weft.alignment.inspection;

import dev.weft.alignment.internals.groundwork.corpus.Lexicon;
import dev.weft.alignment.internals.groundwork.corpus.Lexicons;
import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.scoring.PairScorer;
import dev.weft.alignment.pairs.PreparedPair;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.text.Languages;
import java.util.List;
import java.util.Optional;

/**
 * Tells the pairs that do not belong to a model's languages: swapped ones, and those with a side in
 * another language. Text of a new kind is strange on both sides and keeps its function words, so it
 * passes. A pair whose function words are those of its tags always does, or a model that began with
 * the wrong text would keep the right text out for ever. Thread-safe.
 */
public final class Misfits {
  private final Lexicons words;
  private final PairScorer scorer;
  private final Tongue source;
  private final Tongue target;

  private Misfits(Languages languages, Lexicons words, PairScorer scorer) {
    this.words = words;
    this.scorer = scorer;
    source = new Tongue(languages.source(), words.source());
    target = new Tongue(languages.target(), words.target());
  }

  public static Misfits of(Model model) {
    return new Misfits(model.languages(), model.parts().words(), model.parts().scorer());
  }

  /** For the text of a first model, in which the minority is what does not fit. */
  public static Misfits among(List<PreparedPair> pairs, Languages languages) {
    return new Misfits(
        languages,
        new Lexicons(
            Lexicon.of(pairs.stream().map(PreparedPair::source).toList()),
            Lexicon.of(pairs.stream().map(PreparedPair::target).toList())),
        PairScorer.NONE);
  }

  /** {@link Sign#SWAPPED} or {@link Sign#UNKNOWN_LANGUAGE}, if the pair does not fit. */
  public Optional<Sign> faultOf(PreparedPair pair) {
    Sentence from = words.source().encode(pair.source());
    Sentence to = words.target().encode(pair.target());
    Tongue.Reading first = source.read(from, to);
    Tongue.Reading second = target.read(to, from);
    if (first != Tongue.Reading.OWN
        && second != Tongue.Reading.OWN
        && Signs.areSwapped(from, to, words)) {
      return Optional.of(Sign.SWAPPED);
    }
    boolean strangeSource = first != Tongue.Reading.OWN && scorer.isSurelyForeign(from, to, true);
    boolean strangeTarget = second != Tongue.Reading.OWN && scorer.isSurelyForeign(to, from, false);
    boolean otherSource = source.isAnother(first, strangeSource, from, to);
    boolean otherTarget = target.isAnother(second, strangeTarget, to, from);
    if (!otherSource && !otherTarget && strangeSource == strangeTarget) {
      return Optional.empty();
    }
    boolean fitsTurned =
        source.read(to, from) == Tongue.Reading.OWN || target.read(from, to) == Tongue.Reading.OWN;
    return Optional.of(fitsTurned ? Sign.SWAPPED : Sign.UNKNOWN_LANGUAGE);
  }
}
