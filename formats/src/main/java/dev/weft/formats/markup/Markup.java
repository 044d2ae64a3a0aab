package dev.weft.formats.markup;

import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.transfer.Labels;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the reader of each syntax over the two sides of a pair, as some need both. */
public final class Markup {
  private static final Pattern TRACE = Pattern.compile("[<&*_`~\\[{]");
  private static final Pattern BRACED_CODE = Pattern.compile("\\{\\d+}");

  final MarkedText source;
  final MarkedText target;

  /** The placeholders that the target of a document lacks. They are the translator's to add. */
  final List<String> lacking = new ArrayList<>();

  private Markup(
      String marked, String other, @Nullable Unit unit, boolean isOnlyRead, boolean isAForm) {
    List<Characters> sides = sides(marked, other, unit != null, isOnlyRead);
    // A code of a document has an id, and so can be neither doubled nor left out.
    if (unit == null || sides.get(0).marks.values().stream().allMatch(Lexeme::isInTheText)) {
      String first = Choices.mirrored(sides.get(0), isOnlyRead ? "" : sides.get(1).text());
      String second = isOnlyRead ? Choices.mirrored(sides.get(1), "") : other;
      sides =
          first.equals(marked) && second.equals(other)
              ? sides
              : sides(first, second, unit != null, isOnlyRead);
    }
    for (Characters side : sides) {
      Choices.hide(side);
      Markdown.claim(side);
      Stream.of(Brackets.values()).forEach(syntax -> syntax.claim(side));
    }
    Characters from = sides.get(0);
    Characters to = sides.get(1);
    for (MatchResult one :
        isOnlyRead || isAForm
            ? List.<MatchResult>of()
            : Placeholders.lacking(from.text(), to.text())) {
      if (to.frames.stream().anyMatch(frame -> !frame.branch().isEmpty())) {
        // A branch may spell a number out, or have it as #.
        if (!other.contains(one.group().replaceFirst("[,}].*", ""))) {
          lacking.add(one.group());
        }
      } else if (unit == null
          || (unit.hasBracedCodes() && BRACED_CODE.matcher(one.group()).matches())) {
        from.claim(one.start(), one.end(), Lexeme.Kind.EMPTY, "");
      } else {
        lacking.add(one.group());
      }
    }
    Mnemonics.hide(from, to);
    Map<String, String> originals = unit == null ? Map.of() : unit.originals();
    source = new MarkedText(from, originals);
    target = new MarkedText(to, originals);
  }

  /** The unit is null outside a document. A form of a plural may do without its number. */
  static Markup of(String source, String target, @Nullable Unit unit, boolean isAForm) {
    return new Markup(source, target, unit, false, isAForm);
  }

  /** What a pair says, without its markup. Placeholders stay. */
  public static Pair without(Pair pair) {
    if (!TRACE.matcher(pair.source() + pair.target()).find()
        || hasTooManyTags(pair.source(), pair.target())) {
      return pair;
    }
    Markup read = new Markup(pair.source(), pair.target(), null, true, false);
    Pair plain = Pair.of(read.source.text(), read.target.text());
    return plain.source().equals(pair.source()) && plain.target().equals(pair.target())
        ? pair
        : plain;
  }

  /** The work on tags grows with the square of their number. */
  static boolean hasTooManyTags(String source, String target) {
    return Stream.of(source, target)
        .anyMatch(
            side ->
                side.length() > Labels.MAX
                    && Lexeme.all(side).stream()
                            .filter(one -> one.kind() != Lexeme.Kind.TEXT)
                            .count()
                        > Labels.MAX);
  }

  /** With their tags claimed. In a document those of HTML are escaped, among its own. */
  private static List<Characters> sides(
      String source, String target, boolean isInADocument, boolean isOnlyRead) {
    if (!isInADocument) {
      List<List<Lexeme>> tags =
          AngleWords.asText(Lexeme.all(source), Lexeme.all(target), isOnlyRead);
      return List.of(
          new Characters(source, tags.get(0), false), new Characters(target, tags.get(1), false));
    }
    List<Characters> sides =
        Stream.of(source, target)
            .map(side -> new Characters(side, Lexeme.all(side), true))
            .toList();
    List<List<Lexeme>> tags =
        AngleWords.asText(
            Lexeme.all(sides.get(0).text()), Lexeme.all(sides.get(1).text()), isOnlyRead);
    claimEscaped(tags.get(0), sides.get(0));
    claimEscaped(tags.get(1), sides.get(1));
    return sides;
  }

  private static void claimEscaped(List<Lexeme> html, Characters side) {
    for (int at = 0; at < html.size(); at++) {
      Lexeme one = html.get(at);
      int last = Characters.isOpaque(one, false) ? Lexeme.endOf(html, at) : -1;
      if (one.kind() == Lexeme.Kind.TEXT || one.kind() == Lexeme.Kind.CDATA) {
        CharacterReferences.REFERENCE
            .matcher(one.raw())
            .results()
            .forEach(
                found ->
                    side.read(
                        one.start() + found.start(),
                        one.start() + found.end(),
                        CharacterReferences.characters(found.group())));
      } else {
        at = Math.max(at, last);
        side.claim(
            one.start(), html.get(at).end(), last < 0 ? one.kind() : Lexeme.Kind.EMPTY, one.name());
      }
    }
  }
}
