package dev.weft.alignment.translation;

import dev.weft.alignment.text.Tokenizer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Corpus scores of translations against any number of references, ignoring case.
 *
 * @param bleu BLEU-4 in 0..1 with the nearest reference length (Papineni et al. 2002)
 * @param nist NIST-5 (Doddington 2002)
 */
public record TranslationScore(double bleu, double nist, double lengthRatio) {
  private static final int BLEU_ORDER = 4;
  private static final int NIST_ORDER = 5;

  /** Makes the brevity penalty a half at two thirds of the reference length. */
  private static final double NIST_BETA =
      StrictMath.log(0.5) / (StrictMath.log(1.5) * StrictMath.log(1.5));

  /** The texts are tokenised; each translation needs at least one reference. */
  public static TranslationScore of(List<String> translations, List<List<String>> references) {
    Map<List<String>, Integer> inAllReferences = new HashMap<>();
    references.stream()
        .flatMap(List::stream)
        .forEach(
            text ->
                ngrams(words(text))
                    .forEach((ngram, count) -> inAllReferences.merge(ngram, count, Integer::sum)));
    double[] given = new double[NIST_ORDER + 1];
    double[] matched = new double[NIST_ORDER + 1];
    double[] information = new double[NIST_ORDER + 1];
    double nearestLength = 0;
    double meanLength = 0;
    for (int n = 0; n < translations.size(); n++) {
      List<String> translation = words(translations.get(n));
      List<List<String>> own = references.get(n).stream().map(TranslationScore::words).toList();
      Map<List<String>, Integer> most = new HashMap<>();
      own.forEach(
          reference ->
              ngrams(reference).forEach((ngram, count) -> most.merge(ngram, count, Math::max)));
      ngrams(translation)
          .forEach(
              (ngram, count) -> {
                int hits = Math.min(count, most.getOrDefault(ngram, 0));
                given[ngram.size()] += count;
                matched[ngram.size()] += hits;
                if (hits > 0 && !ngram.isEmpty()) {
                  double surprise =
                      (double) inAllReferences.getOrDefault(ngram.subList(0, ngram.size() - 1), 1)
                          / inAllReferences.getOrDefault(ngram, 1);
                  information[ngram.size()] += hits * StrictMath.log(surprise) / StrictMath.log(2);
                }
              });
      nearestLength +=
          own.stream()
              .map(List::size)
              .min(
                  Comparator.<Integer>comparingInt(size -> Math.abs(size - translation.size()))
                      .thenComparingInt(size -> size))
              .orElseThrow();
      meanLength += own.stream().mapToInt(List::size).average().orElseThrow();
    }
    if (given[1] == 0) {
      return new TranslationScore(0, 0, 0);
    }
    double logPrecision =
        IntStream.rangeClosed(1, BLEU_ORDER)
            .mapToDouble(order -> StrictMath.log(matched[order] / Math.max(1, given[order])))
            .average()
            .orElseThrow();
    double shortness = StrictMath.log(Math.min(1, given[1] / meanLength));
    return new TranslationScore(
        StrictMath.exp(logPrecision + Math.min(0, 1 - nearestLength / given[1])),
        IntStream.rangeClosed(1, NIST_ORDER)
                .mapToDouble(order -> information[order] / Math.max(1, given[order]))
                .sum()
            * StrictMath.exp(NIST_BETA * shortness * shortness),
        given[1] / nearestLength);
  }

  private static List<String> words(String text) {
    return Tokenizer.SPACES.split(text.toLowerCase(Locale.ROOT)).asList();
  }

  /** The empty n-gram occurs once for each word, which makes it the context of a unigram. */
  private static Map<List<String>, Integer> ngrams(List<String> words) {
    Map<List<String>, Integer> counts = new HashMap<>();
    for (int start = 0; start < words.size(); start++) {
      for (int end = start; end <= Math.min(words.size(), start + NIST_ORDER); end++) {
        counts.merge(words.subList(start, end), 1, Integer::sum);
      }
    }
    return counts;
  }
}
