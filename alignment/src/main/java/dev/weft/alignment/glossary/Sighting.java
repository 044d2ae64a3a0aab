package dev.weft.alignment.glossary;

import dev.weft.alignment.internals.groundwork.corpus.Word;
import dev.weft.alignment.internals.phrases.PhraseTable;
import dev.weft.alignment.pipeline.Details;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.transfer.Label;
import dev.weft.alignment.transfer.Labels;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Occurrences of a term with one translation.
 *
 * @param key that of the term
 * @param sourceExample empty if no text is at hand, as is {@code targetExample}
 */
public record Sighting(
    String key,
    String term,
    String translation,
    int count,
    float confidence,
    String sourceExample,
    String targetExample) {
  /** Those of the terms at these places of an aligned pair. */
  public static List<Sighting> in(Details pair, List<Label> terms) {
    String source = pair.pair().source().text();
    String target = pair.pair().target().text();
    List<Label> placed = pair.place(Labels.apart(terms));
    return IntStream.range(0, terms.size())
        .mapToObj(
            k ->
                new Sighting(
                    terms.get(k).name(),
                    cut(source, terms.get(k)),
                    cut(target, placed.get(k)),
                    1,
                    placed.get(k).confidence(),
                    source,
                    target))
        .toList();
  }

  private static String cut(String text, Label label) {
    return label
        .in(text)
        .replaceAll("^[\\s\\h,;:]+|[\\s\\h,;:]+$", "")
        .replaceFirst("^[\\[「“„«\"]\\h*([^\\[「“„«\"]+?)\\h*[]」”“»\"]$", "$1");
  }

  /**
   * Those that a model's phrase table records, between content words; empty if it has no such
   * table.
   */
  public static Optional<List<Sighting>> in(Model model) {
    return model.parts().phrases().map(phrases -> in(model, phrases));
  }

  private static List<Sighting> in(Model model, PhraseTable phrases) {
    Languages languages = model.languages();
    Predicate<String> source =
        TermCounts.contentWords(languages.source(), model.parts().words().source());
    Predicate<String> target =
        TermCounts.contentWords(languages.target(), model.parts().words().target());
    List<Sighting> all = new ArrayList<>();
    phrases.forEach(
        model.parts().words().source(),
        model.parts().words().target(),
        entry -> {
          if (isTerm(entry.source(), source) && isTerm(entry.target(), target)) {
            all.add(
                new Sighting(
                    text(entry.source()),
                    text(entry.source()),
                    text(entry.target()),
                    entry.count(),
                    1,
                    "",
                    ""));
          }
        });
    return all;
  }

  private static boolean isTerm(List<Word> words, Predicate<String> isContent) {
    return isContent.test(words.get(0).form())
        && isContent.test(words.get(words.size() - 1).form())
        && words.stream().allMatch(word -> word.hasLetter() || word.form().equals("-"));
  }

  private static String text(List<Word> words) {
    return words.stream().map(Word::form).collect(Collectors.joining(" "));
  }
}
