package dev.weft.alignment.glossary;

import dev.weft.alignment.internals.groundwork.corpus.Lexicon;
import dev.weft.alignment.internals.groundwork.corpus.StopWords;
import dev.weft.alignment.internals.groundwork.corpus.Word;
import dev.weft.alignment.pipeline.Model;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Counts the runs of words that begin and end with a content word, and picks the terms among them.
 */
public final class TermCounts {
  static final int MAX_WORDS = 5;
  private static final int BYTES_PER_RUN = 120;

  /** A run is a fragment if this share of its occurrences is within one longer run. */
  private static final double FRAGMENT = 0.85;

  /** The least Dice coefficient of a run's first and last word. */
  private static final double COHESION = 0.05;

  private final Predicate<String> isContent;
  private final long maxRuns;
  private final Object2IntOpenHashMap<String> counts = new Object2IntOpenHashMap<>();

  /** Past a quarter of the heap, the rarest runs are forgotten. */
  public TermCounts(Model model) {
    isContent = contentWords(model.languages().source(), model.parts().words().source());
    maxRuns = Runtime.getRuntime().maxMemory() / 4 / BYTES_PER_RUN;
  }

  static Predicate<String> contentWords(String language, Lexicon lexicon) {
    StopWords stops = new StopWords(language, lexicon);
    return form -> {
      Word word = lexicon.lookUp(form);
      return word.hasLetter() && !stops.contains(word) && !form.matches(".*['’]|['’].*|[a-z]");
    };
  }

  /**
   * The runs of a sentence. Any thread may call this. One more word than a term can have shows
   * which runs are cut short.
   */
  public List<String> runsOf(Passage passage) {
    BitSet content = new BitSet();
    IntStream.range(0, passage.size())
        .filter(at -> isContent.test(passage.form(at)))
        .forEach(content::set);
    List<String> runs = new ArrayList<>();
    content.stream()
        .filter(from -> !passage.isJoined(from - 1))
        .forEach(
            from -> {
              for (int last = from;
                  last < Math.min(passage.size(), from + MAX_WORDS + 1)
                      && (passage.isJoined(last)
                          || passage.form(last).codePoints().anyMatch(Character::isLetter));
                  last++) {
                if (content.get(last) && !passage.isJoined(last)) {
                  runs.add(passage.key(from, last + 1));
                }
              }
            });
    return runs;
  }

  public void add(String run, int count) {
    counts.addTo(run, count);
    for (int floor = 1; counts.size() > (floor == 1 ? maxRuns : maxRuns / 2); floor++) {
      int rare = floor;
      counts.values().removeIf((int seen) -> seen <= rare);
    }
  }

  /** The keys of the weightiest terms. */
  public List<String> best(int minCount, int limit) {
    counts.values().removeIf((int seen) -> seen < minCount);
    Set<String> fragments = new HashSet<>();
    for (Object2IntMap.Entry<String> run : counts.object2IntEntrySet()) {
      List<String> words = List.of(run.getKey().split(" ", -1));
      for (int from = 0; from < words.size() && isCohesive(run.getKey()); from++) {
        for (int to = from + 1; to <= words.size() - (from == 0 ? 1 : 0); to++) {
          String part = String.join(" ", words.subList(from, to));
          if (counts.containsKey(part)
              && run.getIntValue() >= FRAGMENT * counts.getInt(part)
              && (to - from > 1 || run.getIntValue() > 2)) {
            fragments.add(part);
          }
        }
      }
    }
    return counts.keySet().stream()
        .filter(run -> !fragments.contains(run) && words(run) <= MAX_WORDS && isCohesive(run))
        .sorted(
            Comparator.<String>comparingDouble(run -> -weight(run, counts.getInt(run)))
                .thenComparing(Comparator.naturalOrder()))
        .limit(limit)
        .toList();
  }

  private boolean isCohesive(String run) {
    return run.indexOf(' ') < 0
        || 2.0 * counts.getInt(run)
            >= COHESION
                * (counts.getInt(run.substring(0, run.indexOf(' ')))
                    + counts.getInt(run.substring(run.lastIndexOf(' ') + 1)));
  }

  static int words(String key) {
    return 1 + (int) key.chars().filter(c -> c == ' ').count();
  }

  /** A run of several words is rarer than one word, and more often a term. */
  static double weight(String key, int count) {
    return count * (words(key) > 1 ? 3.0 : 1);
  }
}
