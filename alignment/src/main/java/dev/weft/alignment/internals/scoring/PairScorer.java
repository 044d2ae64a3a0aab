package dev.weft.alignment.internals.scoring;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.corpus.Corpus;
import dev.weft.alignment.internals.groundwork.corpus.Lexicons;
import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.corpus.Word;
import dev.weft.alignment.internals.groundwork.counts.Logistic;
import dev.weft.alignment.internals.groundwork.settings.Setting;
import dev.weft.alignment.internals.hmm.HmmAligner;
import dev.weft.alignment.internals.voting.Evidence;
import dev.weft.alignment.pairs.Doubt;
import dev.weft.alignment.pairs.PreparedPair;
import dev.weft.alignment.parallel.Workers;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Says how likely a pair is to be a translation, in 0..1. Immutable. */
public final class PairScorer {
  /** That of a model that has learnt no score. It goes by {@link FixedScore}. */
  public static final PairScorer NONE = new PairScorer(new float[0], List.of(), 0, 0);

  /** Fewer pairs are too few to learn from, and more teach nothing more. */
  private static final int MIN_PAIRS = 100;

  private static final int MAX_PAIRS = 1200;
  private static final int MAX_LENGTH = 150;

  /** Each pair gets its neighbour from among so many. */
  private static final int MAX_POOL = 10_000;

  private static final float FOREIGN = 0.5f;

  /** On news text, 0.1 took three times as many good pairs of a small model for foreign. */
  private static final float SURELY_FOREIGN = 0.01f;

  private static final float FEW_KNOWN = 0.1f;
  private static final float MOSTLY_COPIED = 0.5f;

  /** In words. */
  private static final int SHORT = 3;

  private final float[] weights;

  /** The source's and the target's. */
  private final List<Language> languages;

  /** How many pairs it has learnt from, and how many tokens the model had counted by then. */
  private final int pairs;

  private final long tokens;

  private PairScorer(float[] weights, List<Language> languages, int pairs, long tokens) {
    this.weights = weights;
    this.languages = languages;
    this.pairs = pairs;
    this.tokens = tokens;
  }

  /**
   * What it becomes with a corpus that the aligner has just learnt. It is learnt again if that has
   * more to teach than the last had, or the model has doubled since.
   */
  public PairScorer plus(Corpus corpus, HmmAligner aligner, Workers workers) {
    int[] pool = corpus.firstPairs(MAX_POOL, MAX_LENGTH);
    int used = Math.min(MAX_PAIRS, pool.length);
    boolean hasDoubled = aligner.tokens() >= 2 * tokens && 2 * used >= pairs;
    return used >= MIN_PAIRS && (2 * used > 3 * pairs || hasDoubled)
        ? new PairScorer(
            ScoreTraining.weights(corpus, pool, used, aligner, workers),
            workers.map(
                2,
                side ->
                    side == 0
                        ? Language.of(corpus.source(), corpus.target(), pool)
                        : Language.of(corpus.target(), corpus.source(), pool)),
            used,
            aligner.tokens())
        : this;
  }

  public float score(Evidence pair, Agreement agreement, PreparedPair text, Lexicons known) {
    float score = weights.length == 0 ? fixed(pair, agreement) : learnt(pair);
    float slope = pair.settings().of(Setting.NAME_SLOPE);
    float names = slope == 0 ? 0 : Names.mismatch(pair, agreement, text, known);
    return names == 0 || score == 0
        ? score
        : Math.min(score, Logistic.sigmoid(Logistic.logit(score) - slope * names));
  }

  /** Why the score is no higher. */
  public Doubt doubt(Evidence pair, Agreement agreement, PreparedPair text, Lexicons known) {
    Sentence source = pair.source();
    Sentence target = pair.target();
    if (CopiedText.originality(source, target) < MOSTLY_COPIED) {
      return Doubt.COPY;
    }
    if (Numbers.mismatch(source, target) > 0) {
      return Doubt.NUMBERS;
    }
    boolean isShort = Math.max(words(source).count(), words(target).count()) <= SHORT;
    if (!isShort
        && (isSurelyForeign(source, target, true) || isSurelyForeign(target, source, false))) {
      return Doubt.LANGUAGE;
    }
    if (isShort
        || Stream.of(source, target)
            .anyMatch(
                side ->
                    2 * words(side).filter(word -> word.frequency() > 1).count()
                        <= words(side).count())) {
      return Doubt.TOO_LITTLE;
    }
    return Names.mismatch(pair, agreement, text, known) > 0 ? Doubt.NAMES : Doubt.WORDS;
  }

  private static Stream<Word> words(Sentence side) {
    return IntStream.range(0, side.length()).mapToObj(side::word).filter(Word::hasLetter);
  }

  private static float fixed(Evidence pair, Agreement agreement) {
    float score = FixedScore.of(pair, agreement);
    return pair.settings().of(Setting.FIXED_SCORE_IS_CAPPED) == 0
        ? score
        : Math.min(score, bySupport(pair, new PairFeatures(pair)));
  }

  /** Position alone links any two sentences. */
  private static float bySupport(Evidence pair, PairFeatures features) {
    return pair.settings().of(Setting.SCORE_WITHOUT_SUPPORT)
        + pair.settings().of(Setting.SUPPORT_SLOPE) * features.supportedShare();
  }

  private float learnt(Evidence pair) {
    PairFeatures features = new PairFeatures(pair);
    float learnt = Logistic.sigmoid(Regression.logOdds(weights, features.values()));
    float original = CopiedText.originality(pair.source(), pair.target());
    // Copied text lowers the odds. A product of probabilities would outweigh all else.
    float score = original == 0 ? 0 : learnt * original / (1 - learnt + learnt * original);
    float inTheirLanguages =
        languages.get(0).probability(pair.source(), pair.target())
            * languages.get(1).probability(pair.target(), pair.source());
    return Math.min(
        score,
        Math.min(
            pair.settings().of(Setting.LANGUAGE_SLOPE) * inTheirLanguages,
            bySupport(pair, features)));
  }

  /**
   * Whether a side is likely in another language than the model's. With none learnt, it goes by the
   * unknown words.
   */
  public boolean isForeign(Sentence side, Sentence other, boolean isSource) {
    if (!languages.isEmpty()) {
      return languages.get(isSource ? 0 : 1).probability(side, other) < FOREIGN;
    }
    List<Word> words = words(side).toList();
    return words.stream().filter(Word::isKnown).count() < FEW_KNOWN * words.size();
  }

  /** Whether a side is in another language beyond doubt; never with none learnt. */
  public boolean isSurelyForeign(Sentence side, Sentence other, boolean isSource) {
    return !languages.isEmpty()
        && languages.get(isSource ? 0 : 1).probability(side, other) < SURELY_FOREIGN;
  }

  public void write(BinaryOutput out) throws IOException {
    out.writeFloats(weights);
    out.writeList(languages, Language::write);
    out.writeInt(pairs);
    out.writeLong(tokens);
  }

  public static PairScorer read(BinaryInput in) throws IOException {
    return new PairScorer(
        in.readFloats(), in.readList(Language::read), in.readInt(), in.readLong());
  }
}
