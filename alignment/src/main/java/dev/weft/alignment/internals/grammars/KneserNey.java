package dev.weft.alignment.internals.grammars;

import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.corpus.Side;
import it.unimi.dsi.fastutil.longs.Long2DoubleMap;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.List;
import java.util.stream.Stream;

/** Trains an interpolated Kneser-Ney trigram model with three discounts (Chen and Goodman 1998). */
public final class KneserNey {
  /** More text than this adds memory that a translator for grammar research does not need. */
  private static final int MAX_TOKENS = 3_000_000;

  private static final double FALLBACK_DISCOUNT = 0.75;

  private KneserNey() {}

  public static LanguageModel train(Side text) {
    LanguageModel model = new LanguageModel();
    List<Long2IntOpenHashMap> counts =
        Stream.generate(Long2IntOpenHashMap::new).limit(LanguageModel.ORDER + 1).toList();
    for (int n = 0; n < text.sentences() && text.start(n) < MAX_TOKENS; n++) {
      Sentence sentence = text.sentence(n);
      long ngram = LanguageModel.key(0, model.start);
      for (int at = 0; at <= sentence.length(); at++) {
        ngram =
            LanguageModel.key(
                LanguageModel.lastWords(ngram, 2),
                at == sentence.length() ? model.end : model.intern(sentence.word(at).form()));
        counts.get(at == 0 ? 2 : 3).addTo(ngram, 1);
      }
    }
    // A shorter n-gram counts the words that it follows; one at a sentence's start follows none.
    for (int order = LanguageModel.ORDER - 1; order >= 1; order--) {
      for (long longer : counts.get(order + 1).keySet()) {
        counts.get(order).addTo(LanguageModel.lastWords(longer, order), 1);
      }
    }
    counts.get(1).putIfAbsent(LanguageModel.key(0, model.unknown), 0);
    Long2DoubleMap lower = new Long2DoubleOpenHashMap();
    lower.put(0, 1.0 / counts.get(1).size());
    for (int order = 1; order <= LanguageModel.ORDER; order++) {
      lower = estimate(counts.get(order), order, lower, model);
    }
    return model;
  }

  private static Long2DoubleMap estimate(
      Long2IntMap counts, int order, Long2DoubleMap lower, LanguageModel model) {
    double[] discounts = discounts(counts);
    Long2DoubleOpenHashMap totals = new Long2DoubleOpenHashMap();
    Long2DoubleOpenHashMap freed = new Long2DoubleOpenHashMap();
    for (Long2IntMap.Entry ngram : counts.long2IntEntrySet()) {
      totals.addTo(LanguageModel.withoutLast(ngram.getLongKey()), ngram.getIntValue());
      freed.addTo(
          LanguageModel.withoutLast(ngram.getLongKey()),
          discounts[Math.min(3, ngram.getIntValue())]);
    }
    Long2DoubleMap probabilities = new Long2DoubleOpenHashMap(counts.size());
    for (Long2IntMap.Entry ngram : counts.long2IntEntrySet()) {
      long context = LanguageModel.withoutLast(ngram.getLongKey());
      double own = ngram.getIntValue() - discounts[Math.min(3, ngram.getIntValue())];
      double probability =
          (own
                  + freed.get(context)
                      * lower.get(LanguageModel.lastWords(ngram.getLongKey(), order - 1)))
              / totals.get(context);
      probabilities.put(ngram.getLongKey(), probability);
      model.put(ngram.getLongKey(), (float) StrictMath.log(probability), 0);
    }
    if (order > 1) {
      totals
          .keySet()
          .forEach(
              (long context) ->
                  model.putBackoff(
                      context, (float) StrictMath.log(freed.get(context) / totals.get(context))));
    }
    return probabilities;
  }

  /** For counts of 0, 1, 2 and more. A small text can give estimates out of range. */
  private static double[] discounts(Long2IntMap counts) {
    double[] ngramsSeen = new double[6];
    counts.values().forEach((int count) -> ngramsSeen[Math.min(5, count)]++);
    double y = ngramsSeen[1] / (ngramsSeen[1] + 2 * ngramsSeen[2]);
    double[] discounts = new double[4];
    for (int count = 1; count <= 3; count++) {
      double estimate = count - (count + 1) * y * ngramsSeen[count + 1] / ngramsSeen[count];
      discounts[count] = estimate > 0 && estimate < count ? estimate : FALLBACK_DISCOUNT;
    }
    return discounts;
  }
}
