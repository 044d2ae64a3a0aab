package dev.weft.formats.tables;

import dev.weft.alignment.tables.RedundantWord;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The redundant source words of a model, separated by tabs. */
public final class RedundantWordsTable {
  private RedundantWordsTable() {}

  /** A header, and then the words. */
  public static List<String> lines(List<RedundantWord> words) {
    return Stream.concat(
            Stream.of(
                "word\tscore\tentropy\tnull\ttranslations\tunconstrained\tremoved\tconstraints"),
            words.stream().map(RedundantWordsTable::line))
        .toList();
  }

  private static String line(RedundantWord one) {
    return Stream.of(List.of(one.score()), one.features(), List.of(one.removed()))
        .flatMap(List::stream)
        .map(number -> String.format(Locale.ROOT, "%.4f", number))
        .collect(
            Collectors.joining(
                "\t", one.word() + "\t", "\t" + String.join(" ", one.constraints())));
  }
}
