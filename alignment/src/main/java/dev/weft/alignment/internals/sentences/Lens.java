package dev.weft.alignment.internals.sentences;

import dev.weft.alignment.internals.groundwork.corpus.Lexicon;
import dev.weft.alignment.internals.groundwork.corpus.Word;
import dev.weft.alignment.internals.groundwork.counts.SparseRows;
import dev.weft.alignment.internals.hmm.Partners;
import dev.weft.alignment.parallel.Workers;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One way to tell what the words of some documents translate to: a view of a lexical model, or
 * their spelling. Each array has the source first.
 *
 * @param keys by side and word
 * @param shares by side and key: its share of the documents' tokens
 * @param partners by side
 * @param occurrences by side and key: what the counts of its partners are out of
 * @param weight its say beside the other lenses
 * @param doubt as if each key had been seen so many more times, with no partner
 * @param isOwn whether it has learnt from these documents
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Lens(
    int[][] keys,
    float[][] shares,
    SparseRows[] partners,
    float[][] occurrences,
    float weight,
    float doubt,
    boolean isOwn) {
  private static final float DOUBT = 0.5f;
  private static final float SPELLING_WEIGHT = 1.5f;
  private static final float SPELLING_DOUBT = 0.3f;

  /** In a key's share, a model's text weighs as much as so many tokens of the documents. */
  private static final float KNOWN_TOKENS = 1000;

  private static final int SPELLING_LETTERS = 4;

  /** The share of numbers that a translation is expected to keep. */
  private static final float NUMBERS = 0.7f;

  /** One for each view of a model. */
  static List<Lens> of(Knowledge model, List<Half> halves, boolean isOwn) {
    List<List<Word>> words =
        List.of(
            asKnown(halves.get(0), model.words().source(), isOwn),
            asKnown(halves.get(1), model.words().target(), isOwn));
    return model.views().stream().map(view -> of(view, halves, words, isOwn)).toList();
  }

  /** The words of some documents, as a model has them. */
  private static List<Word> asKnown(Half half, Lexicon known, boolean isOwn) {
    return half.words
        .lexicon()
        .words()
        .map(word -> isOwn ? word : known.lookUp(word.form()))
        .toList();
  }

  private static Lens of(
      List<Partners> view, List<Half> halves, List<List<Word>> known, boolean isOwn) {
    int[][] keys = new int[2][];
    float[][] shares = new float[2][];
    for (int side : new int[] {Bead.SOURCE, Bead.TARGET}) {
      Lexicon words = halves.get(side).words.lexicon();
      keys[side] = known.get(side).stream().mapToInt(view.get(side).index()::key).toArray();
      float[] seen = view.get(side).occurrences();
      float weight =
          isOwn
              ? 0
              : (float)
                  (KNOWN_TOKENS
                      / IntStream.range(0, seen.length).mapToDouble(key -> seen[key]).sum());
      shares[side] = counts(words, keys[side], seen.length);
      for (int key = 0; key < seen.length; key++) {
        shares[side][key] =
            shares[side][key] == 0
                ? 0
                : (shares[side][key] + weight * seen[key])
                    / ((float) words.occurrences() + (isOwn ? 0 : KNOWN_TOKENS));
      }
    }
    return new Lens(
        keys,
        shares,
        view.stream().map(Partners::counts).toArray(SparseRows[]::new),
        view.stream().map(Partners::occurrences).toArray(float[][]::new),
        1,
        DOUBT,
        isOwn);
  }

  /**
   * Words that start alike in Latin letters, and equal numbers and signs. As many of them are taken
   * to be partners as the side with fewer has.
   */
  static Lens ofSpelling(List<Half> halves) {
    Long2IntOpenHashMap known = new Long2IntOpenHashMap();
    List<Lexicon> words = halves.stream().map(half -> half.words.lexicon()).toList();
    int[][] keys =
        words.stream()
            .map(
                side ->
                    side.words()
                        .mapToLong(
                            word ->
                                word.spelling()
                                    .start(word.hasDigit() ? Integer.MAX_VALUE : SPELLING_LETTERS))
                        .mapToInt(start -> known.computeIfAbsent(start, unseen -> known.size()))
                        .toArray())
            .toArray(int[][]::new);
    float[][] counts =
        IntStream.range(0, 2)
            .mapToObj(side -> counts(words.get(side), keys[side], known.size()))
            .toArray(float[][]::new);
    boolean[] isNumber = new boolean[known.size()];
    for (int side = 0; side < 2; side++) {
      int[] ofSide = keys[side];
      words.get(side).words().forEach(word -> isNumber[ofSide[word.id()]] |= word.hasDigit());
    }
    return new Lens(
        keys,
        new float[][] {shares(counts[0], words.get(0)), shares(counts[1], words.get(1))},
        new SparseRows[] {
          same(counts[0], counts[1], isNumber), same(counts[1], counts[0], isNumber)
        },
        counts,
        SPELLING_WEIGHT,
        SPELLING_DOUBT,
        false);
  }

  /** A number is expected on the other side even if that has it nowhere. */
  private static SparseRows same(float[] own, float[] other, boolean[] isNumber) {
    return SparseRows.build(
        own.length,
        own.length,
        Workers.SERIAL,
        (key, sum) -> {
          float count =
              Math.min(own[key], Math.max(other[key], isNumber[key] ? NUMBERS * own[key] : 0));
          if (count > 0) {
            sum.add(key, count);
          }
        });
  }

  private static float[] counts(Lexicon words, int[] keys, int size) {
    float[] counts = new float[size];
    words.words().forEach(word -> counts[keys[word.id()]] += (float) word.frequency());
    return counts;
  }

  private static float[] shares(float[] counts, Lexicon words) {
    float[] shares = new float[counts.length];
    for (int key = 0; key < counts.length; key++) {
      shares[key] = counts[key] / (float) Math.max(1, words.occurrences());
    }
    return shares;
  }
}
