package dev.weft.alignment.tables;

import dev.weft.alignment.internals.groundwork.corpus.Word;
import dev.weft.alignment.internals.groundwork.counts.LinkTable;
import dev.weft.alignment.internals.model.ModelParts;
import dev.weft.alignment.internals.phrases.PhraseTable;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.pipeline.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a model's phrase table. Each word has its commonest writing.
 *
 * @param count how often the two were linked, of the times that each was seen
 * @param sourceWeight the lexical weight of the source given the target; likewise the other
 */
public record PhrasePair(
    String source,
    String target,
    Links links,
    int count,
    int sourceCount,
    int targetCount,
    double sourceWeight,
    double targetWeight) {
  /** Those of a model; empty if it has no phrase table. */
  public static Optional<List<PhrasePair>> of(
      Model model, boolean lowerCase, UnaryOperator<String> escape) {
    return model.parts().phrases().map(phrases -> of(model.parts(), phrases, lowerCase, escape));
  }

  private static List<PhrasePair> of(
      ModelParts model, PhraseTable phrases, boolean lowerCase, UnaryOperator<String> escape) {
    ExportedWords sources = new ExportedWords(model.words().source(), lowerCase, escape);
    ExportedWords targets = new ExportedWords(model.words().target(), lowerCase, escape);
    LinkTable byTarget = model.statistics().links().invert();
    Weights forward = new Weights(model.statistics().links(), byTarget);
    Weights backward = new Weights(byTarget, model.statistics().links());
    List<PhrasePair> all = new ArrayList<>();
    phrases.forEach(
        model.words().source(),
        model.words().target(),
        entry -> {
          String source = text(entry.source(), sources);
          String target = text(entry.target(), targets);
          if (source != null && target != null) {
            all.add(
                new PhrasePair(
                    source,
                    target,
                    entry.links(),
                    entry.count(),
                    entry.sourceCount(),
                    entry.targetCount(),
                    backward.of(entry.target(), entry.source(), entry.links().invert()),
                    forward.of(entry.source(), entry.target(), entry.links())));
          }
        });
    return all;
  }

  private static @Nullable String text(List<Word> words, ExportedWords writings) {
    return words.stream().anyMatch(word -> writings.of(word.id()).isEmpty())
        ? null
        : words.stream()
            .map(word -> writings.of(word.id()).get(0).token())
            .collect(Collectors.joining(" "));
  }

  /** The lexical weights of Koehn, Och and Marcu (2003), in one direction. */
  private static final class Weights {
    /** The phrases may come from other links than the lexicon, and Moses takes logarithms. */
    private static final double FLOOR = 1e-7;

    private final LinkTable table;
    private final LinkTable inverse;
    private final double allUnlinked;

    Weights(LinkTable table, LinkTable inverse) {
      this.table = table;
      this.inverse = inverse;
      allUnlinked =
          Math.max(
              1, IntStream.range(0, inverse.rows().rows()).mapToDouble(inverse::unlinked).sum());
    }

    double of(List<Word> given, List<Word> emitted, Links links) {
      double product = 1;
      for (int j = 0; j < emitted.size(); j++) {
        int at = j;
        double mean =
            IntStream.range(0, given.size())
                .filter(i -> links.contains(i, at))
                .mapToDouble(
                    i ->
                        table.count(given.get(i), emitted.get(at)) / table.total(given.get(i).id()))
                .average()
                .orElse(inverse.unlinked(emitted.get(j).id()) / allUnlinked);
        product *= Math.max(FLOOR, mean);
      }
      return product;
    }
  }
}
