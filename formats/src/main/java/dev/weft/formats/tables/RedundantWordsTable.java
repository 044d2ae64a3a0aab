package dev.weft.formats.tables;

import dev.weft.alignment.internals.groundwork.corpus.Word;
import dev.weft.alignment.internals.model.ModelParts;
import dev.weft.alignment.internals.voters.redundancy.Candidate;
import dev.weft.alignment.internals.voters.redundancy.RedundantWords;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The redundant source words of a model, separated by tabs. */
public final class RedundantWordsTable {
  private RedundantWordsTable() {}

  /** A header, and then the words, most redundant first. */
  public static List<String> lines(ModelParts model) {
    RedundantWords redundant = model.statistics().redundantWords();
    List<String> lines = new ArrayList<>();
    lines.add("word\tscore\tentropy\tnull\ttranslations\tunconstrained\tremoved\tconstraints");
    for (Candidate candidate : redundant.words()) {
      Word word = model.words().source().word(candidate.word());
      List<Float> numbers = new ArrayList<>(candidate.features());
      numbers.add(0, candidate.score(redundant.settings()));
      numbers.add(redundant.removedShare(word));
      lines.add(
          String.join(
              "\t",
              word.form(),
              numbers.stream()
                  .map(number -> String.format(Locale.ROOT, "%.4f", number))
                  .collect(Collectors.joining("\t")),
              candidate.constraints().stream()
                  .map(id -> model.words().target().word(id).form())
                  .collect(Collectors.joining(" "))));
    }
    return lines;
  }
}
