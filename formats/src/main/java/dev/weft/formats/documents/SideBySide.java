package dev.weft.formats.documents;

import dev.weft.alignment.documents.Document;
import dev.weft.alignment.documents.Group;
import dev.weft.alignment.documents.Segment;
import dev.weft.alignment.documents.SentenceAlignment;
import dev.weft.formats.view.HtmlPage;
import dev.weft.formats.xml.XmlText;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** A self-contained page with a row for each group. It needs no script. */
public final class SideBySide {
  /** A group with a lower score is marked. */
  public static final float DOUBTFUL = 0.8f;

  static final String END = "</main>\n</body>\n</html>\n";

  private SideBySide() {}

  static String start() throws IOException {
    return HtmlPage.resources("formats/view/documents.html")
        .replace(
            "/*STYLE*/", HtmlPage.resources("formats/view/page.css", "formats/view/documents.css"));
  }

  static String of(Aligned aligned) {
    SentenceAlignment result = aligned.result();
    Set<Group> inOrder = Set.copyOf(Ladder.inOrder(result));
    List<Group> shown =
        result.groups().stream()
            .filter(group -> !(result.source(group) + result.target(group)).isEmpty())
            .toList();
    StringBuilder page =
        new StringBuilder(
            "<section>\n<h2><bdi>%s</bdi>: %s</h2>\n<table class=\"groups\">\n"
                .formatted(XmlText.escaped(aligned.id()), summary(result, shown)));
    for (Group group : shown) {
      String mark = !group.isPair() ? "alone" : inOrder.contains(group) ? "" : "moved";
      page.append(
          String.format(
              Locale.ROOT,
              "<tr class=\"%s\">%s<td class=\"score\">%.2f%s</td>%s</tr>\n",
              (mark + (group.score() < DOUBTFUL ? " doubtful" : "")).strip(),
              cell(result.documents().source(), group.source(), aligned.languages().source()),
              group.score(),
              (group.score() < DOUBTFUL ? " ?" : "") + (mark.equals("moved") ? "<br>moved" : ""),
              cell(result.documents().target(), group.target(), aligned.languages().target())));
    }
    return page.append("</table>\n</section>\n").toString();
  }

  private static String summary(SentenceAlignment result, List<Group> shown) {
    if (!result.isTranslation()) {
      return shown.isEmpty()
          ? "these documents could not be used"
          : "these are no translations of each other";
    }
    return "pairs %d, with no partner %d, doubtful %d"
        .formatted(
            result.pairs().size(),
            shown.size() - result.pairs().size(),
            shown.stream().filter(group -> group.score() < DOUBTFUL).count());
  }

  private static String cell(Document document, List<Integer> numbers, String language) {
    return numbers.stream()
        .map(
            n -> {
              Segment sentence = document.sentences().get(n);
              return "<p class=\"%s\" data-number=\"%d\">%s</p>"
                  .formatted(
                      sentence.kind().name().toLowerCase(Locale.ROOT),
                      n,
                      XmlText.escaped(sentence.text()));
            })
        .collect(
            Collectors.joining(
                "",
                "<td dir=\"%s\" lang=\"%s\">"
                    .formatted(directionOf(document.text(numbers)), language),
                "</td>"));
  }

  /** That of most of its letters. A browser would go by the first, which is often a name. */
  private static String directionOf(String text) {
    int balance =
        text.codePoints()
            .filter(Character::isLetter)
            .map(
                letter ->
                    Character.getDirectionality(letter) == Character.DIRECTIONALITY_LEFT_TO_RIGHT
                        ? 1
                        : -1)
            .sum();
    return balance < 0 ? "rtl" : "ltr";
  }

  /** The same for a terminal: each side on a line, after the score and a mark for doubt. */
  public static String asText(Aligned aligned) {
    StringBuilder text = new StringBuilder(aligned.id() + "\n");
    for (Group group : aligned.result().groups()) {
      String source = aligned.result().source(group);
      String target = aligned.result().target(group);
      if (!(source + target).isEmpty()) {
        text.append(
            String.format(
                Locale.ROOT,
                "\n%.2f %s %s\n       %s\n",
                group.score(),
                group.score() < DOUBTFUL ? "?" : " ",
                source.isEmpty() ? "-" : source,
                target.isEmpty() ? "-" : target));
      }
    }
    return text.append('\n').toString();
  }
}
