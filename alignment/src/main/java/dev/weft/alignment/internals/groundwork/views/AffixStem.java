package dev.weft.alignment.internals.groundwork.views;

import com.ibm.icu.lang.UCharacter;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.corpus.Lexicon;
import dev.weft.alignment.text.WordForm;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;

/**
 * The stemming of Xiang, Deng and Zhou (2010): the longest matching prefix and suffix are stripped,
 * the longer of them first, as long as two characters remain.
 */
public record AffixStem(List<String> prefixes, List<String> suffixes) implements View {
  private static final int MIN_STEM = 2;

  // The sizes of the paper's lists for Pashto.
  private static final int PREFIXES = 8;
  private static final int SUFFIXES = 21;
  private static final int MAX_AFFIX = 4;
  private static final int MIN_EVIDENCE = 5;

  /** Puts the longest affixes first. */
  public AffixStem {
    prefixes = longestFirst(prefixes);
    suffixes = longestFirst(suffixes);
  }

  private static List<String> longestFirst(List<String> affixes) {
    return affixes.stream()
        .map(WordForm::of)
        .sorted(Comparator.comparingInt(AffixStem::length).reversed())
        .toList();
  }

  /** The affixes that most often turn one word of the lexicon into another. */
  public static AffixStem learn(Lexicon lexicon) {
    Set<String> words = new HashSet<>();
    for (int id = 0; id < lexicon.size(); id++) {
      words.add(lexicon.word(id).form());
    }
    Map<String, Integer> prefixes = new HashMap<>();
    Map<String, Integer> suffixes = new HashMap<>();
    for (String word : words) {
      // Two-letter remainders are words by chance too often to count as evidence.
      for (int size = 1; size <= Math.min(MAX_AFFIX, length(word) - MIN_STEM - 1); size++) {
        int head = word.offsetByCodePoints(0, size);
        int tail = word.offsetByCodePoints(word.length(), -size);
        if (words.contains(word.substring(head))) {
          prefixes.merge(word.substring(0, head), 1, Integer::sum);
        }
        if (words.contains(word.substring(0, tail))) {
          suffixes.merge(word.substring(tail), 1, Integer::sum);
        }
      }
    }
    // Where suffixes carry the morphology, the commonest prefixes are chance matches.
    int strongest = suffixes.values().stream().max(Integer::compare).orElse(0);
    return new AffixStem(
        commonest(prefixes, PREFIXES, Math.max(MIN_EVIDENCE, strongest / 4)),
        commonest(suffixes, SUFFIXES, MIN_EVIDENCE));
  }

  private static List<String> commonest(Map<String, Integer> counts, int limit, int minCount) {
    return counts.entrySet().stream()
        .filter(
            entry ->
                entry.getValue() >= minCount
                    && entry.getKey().chars().noneMatch(UCharacter::isDigit))
        .sorted(
            Map.Entry.<String, Integer>comparingByValue()
                .reversed()
                .thenComparing(Map.Entry.comparingByKey()))
        .limit(limit)
        .map(Map.Entry::getKey)
        .toList();
  }

  @Override
  public String apply(String word) {
    String prefix = longest(prefixes, word, String::startsWith);
    String suffix = longest(suffixes, word, String::endsWith);
    if (length(prefix) > length(suffix)) {
      String rest = word.substring(prefix.length());
      return rest.substring(0, rest.length() - longest(suffixes, rest, String::endsWith).length());
    }
    String rest = word.substring(0, word.length() - suffix.length());
    return rest.substring(longest(prefixes, rest, String::startsWith).length());
  }

  private static String longest(
      List<String> affixes, String word, BiPredicate<String, String> matches) {
    for (String affix : affixes) {
      if (matches.test(word, affix) && length(word) - length(affix) >= MIN_STEM) {
        return affix;
      }
    }
    return "";
  }

  private static int length(String text) {
    return text.codePointCount(0, text.length());
  }

  @Override
  public void write(BinaryOutput out) throws IOException {
    out.writeString("affixes");
    out.writeStrings(prefixes);
    out.writeStrings(suffixes);
  }
}
