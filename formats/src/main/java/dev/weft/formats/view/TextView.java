package dev.weft.formats.view;

import dev.weft.alignment.links.GoldLinks;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.text.TokenRange;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * A pair as a matrix of characters. Words come last on their line, so their width does not matter.
 */
public final class TextView {
  private static final float CONFIDENT = 0.8f;

  private TextView() {}

  /** A link is # if confident, else +. Against gold, x is a wrong link and o a missed one. */
  public static String draw(PairView pair) {
    Links links = Links.parse(pair.links());
    GoldLinks gold =
        pair.sure() == null || pair.possible() == null
            ? null
            : new GoldLinks(Links.parse(pair.sure()), Links.parse(pair.possible()));
    StringBuilder text =
        new StringBuilder(
            String.format(Locale.ROOT, "pair %d, score %.2f\n", pair.number(), pair.score()));
    for (int j = 0; j < pair.target().size(); j++) {
      text.append("| ".repeat(j)).append(printable(pair.target().get(j))).append('\n');
    }
    for (int i = 0; i < pair.source().size(); i++) {
      for (int j = 0; j < pair.target().size(); j++) {
        int k = links.positionOf(i, j);
        if (k < 0) {
          text.append(gold != null && gold.sure().contains(i, j) ? "o " : ". ");
        } else {
          text.append(
              gold != null && !gold.possible().contains(i, j)
                  ? "x "
                  : pair.confidences().get(k) >= CONFIDENT ? "# " : "+ ");
        }
      }
      text.append(printable(pair.source().get(i))).append('\n');
    }
    return text
        + unmatched("source", pair.source(), pair.sourceUnmatched())
        + unmatched("target", pair.target(), pair.targetUnmatched());
  }

  private static String unmatched(String side, List<String> words, List<TokenRange> stretches) {
    return stretches.stream()
        .map(
            one ->
                "only in the "
                    + side
                    + ": "
                    + printable(String.join(" ", words.subList(one.start(), one.end())))
                    + "\n")
        .collect(Collectors.joining());
  }

  /** Crawled text must not send commands to a terminal. */
  private static String printable(String word) {
    return word.replaceAll("\\p{Cc}", "?");
  }
}
