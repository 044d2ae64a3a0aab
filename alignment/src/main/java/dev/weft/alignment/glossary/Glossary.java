package dev.weft.alignment.glossary;

import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.text.Affixes;
import dev.weft.alignment.text.Tokenizer;
import dev.weft.alignment.text.Tokens;
import dev.weft.alignment.text.WordForm;
import dev.weft.alignment.transfer.Label;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Collects the translations of a set of terms: a user's, or those that {@link TermCounts} has
 * picked.
 */
public final class Glossary {
  /** A term that nobody asked for needs a translation this sure. */
  private static final float MIN_CONFIDENCE = 0.2f;

  private final Predicate<String> isContent;
  private final Map<String, Tally> tallies = new LinkedHashMap<>();
  private final Map<String, Tally> asked = new LinkedHashMap<>();
  private int maxWords = TermCounts.MAX_WORDS;

  private Glossary(Model model) {
    isContent = TermCounts.contentWords(model.languages().target(), model.parts().words().target());
  }

  public static Glossary ofKeys(Model model, List<String> keys) {
    Glossary glossary = new Glossary(model);
    keys.forEach(key -> glossary.tallies.put(key, new Tally()));
    return glossary;
  }

  /** Of terms as a user writes them. Letter case does not matter. */
  public static Glossary ofTerms(Model model, List<String> terms) {
    Glossary glossary = new Glossary(model);
    for (String term : terms) {
      List<String> keys =
          Stream.of(Tokenizer.values())
              .map(tokenizer -> new Passage(tokenizer.split(term)))
              .map(words -> words.key(0, words.size()))
              .toList();
      Tally tally =
          keys.stream()
              .map(glossary.tallies::get)
              .filter(Objects::nonNull)
              .findFirst()
              .orElseGet(Tally::new);
      glossary.asked.put(term, tally);
      for (String key : keys) {
        glossary.tallies.putIfAbsent(key, tally);
        glossary.maxWords = Math.max(glossary.maxWords, TermCounts.words(key));
      }
    }
    return glossary;
  }

  /** Where its terms are in a sentence. Any thread may ask. */
  public List<Label> find(Tokens source) {
    return new Passage(source).find(tallies.keySet(), maxWords);
  }

  /** One of another term is passed over. */
  public void add(Sighting sighting) {
    Tally tally = tallies.get(sighting.key());
    if (tally != null) {
      tally.add(
          sighting,
          asked.isEmpty() ? hasContent(sighting.translation()) : !sighting.translation().isEmpty());
    }
  }

  private boolean hasContent(String text) {
    return Affixes.split(text).stream().map(WordForm::of).anyMatch(isContent);
  }

  /**
   * A user's terms in their order, found or not. Others by their counts and the confidence of their
   * best translation.
   */
  public List<Term> terms(int maxTranslations) {
    if (!asked.isEmpty()) {
      return asked.entrySet().stream()
          .map(one -> one.getValue().toTerm(one.getKey(), maxTranslations))
          .toList();
    }
    return tallies.values().stream()
        .filter(Tally::isSeen)
        .map(tally -> tally.toTerm(null, maxTranslations))
        .filter(
            term ->
                !term.translations().isEmpty()
                    && term.translations().get(0).confidence() >= MIN_CONFIDENCE
                    && term.translations().get(0).count() >= Math.min(2, term.count()))
        .sorted(
            Comparator.comparingDouble(
                term ->
                    -TermCounts.weight(term.text(), term.count())
                        * term.translations().get(0).confidence()))
        .toList();
  }
}
