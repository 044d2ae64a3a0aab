package dev.weft.formats.moses;

import com.ibm.icu.text.UTF16;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.tables.PhrasePair;
import dev.weft.alignment.tables.WordTable;
import dev.weft.formats.text.Decimals;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** A model's word and phrase tables as Moses writes them. */
public final class MosesTables {
  private MosesTables() {}

  public static WordTable words(Model model, boolean reverse, boolean lowerCase) {
    return new WordTable(model, reverse, lowerCase, MosesEscapes::of);
  }

  /** The line of a lexicon, which has the given word in column two. */
  public static String line(String given, WordTable.Translation translation) {
    return translation.token()
        + " "
        + given
        + " "
        + Decimals.significant(translation.probability());
  }

  /** The lines of the phrase table, if there is one, sorted by their bytes as Moses' tools need. */
  public static Optional<List<String>> phrases(Model model, boolean lowerCase) {
    return PhrasePair.of(model, lowerCase, MosesEscapes::of)
        .map(
            all ->
                all.stream()
                    .map(MosesTables::line)
                    .sorted(new UTF16.StringComparator(true, false, 0))
                    .toList());
  }

  private static String line(PhrasePair pair) {
    return String.join(
        " ||| ",
        pair.source(),
        pair.target(),
        DoubleStream.of(
                (double) pair.count() / pair.targetCount(),
                pair.sourceWeight(),
                (double) pair.count() / pair.sourceCount(),
                pair.targetWeight())
            .mapToObj(Decimals::significant)
            .collect(Collectors.joining(" ")),
        pair.links().toString(),
        pair.targetCount() + " " + pair.sourceCount() + " " + pair.count());
  }
}
