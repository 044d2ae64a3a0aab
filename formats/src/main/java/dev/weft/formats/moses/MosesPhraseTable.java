package dev.weft.formats.moses;

import com.ibm.icu.text.UTF16;
import dev.weft.alignment.internals.groundwork.corpus.Word;
import dev.weft.alignment.internals.groundwork.counts.LinkTable;
import dev.weft.alignment.internals.model.ModelParts;
import dev.weft.alignment.internals.phrases.PhraseTable;
import dev.weft.alignment.links.Links;
import dev.weft.formats.text.Decimals;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A model's phrase table as Moses writes one. */
public final class MosesPhraseTable {
  private MosesPhraseTable() {}

  /**
   * The lines, sorted by their bytes as Moses' tools need them. Each word has its commonest
   * writing.
   */
  public static List<String> lines(ModelParts model, PhraseTable phrases, boolean lowerCase) {
    ExportedWords sources = new ExportedWords(model.words().source(), lowerCase, true);
    ExportedWords targets = new ExportedWords(model.words().target(), lowerCase, true);
    LinkTable byTarget = model.statistics().links().invert();
    Weights forward = new Weights(model.statistics().links(), byTarget);
    Weights backward = new Weights(byTarget, model.statistics().links());
    List<String> lines = new ArrayList<>();
    phrases.forEach(
        model.words().source(),
        model.words().target(),
        entry -> {
          String source = text(entry.source(), sources);
          String target = text(entry.target(), targets);
          DoubleStream scores =
              DoubleStream.of(
                  (double) entry.count() / entry.targetCount(),
                  backward.of(entry.target(), entry.source(), entry.links().invert()),
                  (double) entry.count() / entry.sourceCount(),
                  forward.of(entry.source(), entry.target(), entry.links()));
          if (source != null && target != null) {
            lines.add(
                String.join(
                    " ||| ",
                    source,
                    target,
                    scores.mapToObj(Decimals::significant).collect(Collectors.joining(" ")),
                    entry.links().toString(),
                    entry.targetCount() + " " + entry.sourceCount() + " " + entry.count()));
          }
        });
    lines.sort(new UTF16.StringComparator(true, false, 0));
    return lines;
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
