package dev.weft.alignment.glossary;

import dev.weft.alignment.text.WordForm;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The translations that one term has been seen with. */
final class Tally {
  /** Past so many, the weaker half is forgotten. */
  private static final int MAX_TRANSLATIONS = 64;

  private static final int EXAMPLE_CHARS = 90;

  /** A translation is shown if it has this share of the best one's weight. */
  private static final float MIN_SHARE = 0.15f;

  private final Spellings term = new Spellings();
  private final Map<String, Seen> translations = new LinkedHashMap<>();
  private int count;

  void add(Sighting sighting, boolean isUsable) {
    count += sighting.count();
    term.add(sighting.term(), sighting.sourceExample());
    if (isUsable) {
      translations
          .computeIfAbsent(WordForm.of(sighting.translation()), form -> new Seen(sighting))
          .add(sighting);
    }
    if (translations.size() > MAX_TRANSLATIONS) {
      translations.values().retainAll(ranked().limit(MAX_TRANSLATIONS / 2).toList());
    }
  }

  boolean isSeen() {
    return count > 0;
  }

  private Stream<Seen> ranked() {
    return translations.values().stream().sorted(Comparator.comparingDouble(one -> -one.weight));
  }

  /** Under the given text, or else as the corpus mostly writes it. */
  Term toTerm(@Nullable String text, int maxTranslations) {
    double best = ranked().mapToDouble(one -> one.weight).findFirst().orElse(0);
    return new Term(
        text != null ? text : term.usual(),
        count,
        ranked()
            .filter(one -> one.weight >= MIN_SHARE * best)
            .limit(maxTranslations)
            .map(
                one ->
                    new Term.Translation(
                        one.spellings.usual(),
                        one.count,
                        (float) (one.weight / count),
                        one.example.sourceExample(),
                        one.example.targetExample()))
            .toList());
  }

  private static final class Seen {
    final Spellings spellings = new Spellings();
    Sighting example;
    int count;
    double weight;

    Seen(Sighting first) {
      example = first;
    }

    void add(Sighting sighting) {
      spellings.add(sighting.translation(), sighting.targetExample());
      count += sighting.count();
      weight += sighting.count() * sighting.confidence();
      example = merit(sighting) > merit(example) ? sighting : example;
    }

    /** A sure one, in a sentence that is short but gives some context. */
    private static double merit(Sighting one) {
      return one.confidence() - Math.abs(one.sourceExample().length() - EXAMPLE_CHARS) / 500.0;
    }
  }

  /** The first word of a sentence says little about its case. */
  private static final class Spellings {
    private final Map<String, Integer> votes = new TreeMap<>(Comparator.reverseOrder());

    void add(String text, String sentence) {
      votes.merge(text, sentence.startsWith(text) ? 1 : 10, Integer::sum);
    }

    String usual() {
      return Collections.max(votes.entrySet(), Map.Entry.comparingByValue()).getKey();
    }
  }
}
