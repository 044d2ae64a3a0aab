package dev.weft.formats.markup;

import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.text.TokenRange;
import dev.weft.alignment.transfer.Label;
import dev.weft.alignment.transfer.Labels;
import dev.weft.formats.rows.Cargo;
import dev.weft.formats.rows.Row;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A source with inline markup, and a target that is to get the same. */
public final class TaggedPair implements Cargo {
  private final Markup markup;
  private final @Nullable Unit unit;
  private final Labels labels;
  private final Counterparts codes;

  private TaggedPair(Markup markup, @Nullable Unit unit, boolean replaces) {
    this.markup = markup;
    this.unit = unit;
    codes = new Counterparts(markup.source, markup.target, unit);
    String text = markup.source.text();
    labels =
        codes.isComplete && !replaces
            ? Labels.NONE
            : new Labels(
                codes.written.stream()
                    .map(
                        code ->
                            Label.of(
                                code.open().raw(),
                                text.codePointCount(0, code.start()),
                                text.codePointCount(0, code.end())))
                    .toList(),
                codes.written.stream().map(Code::parent).toList());
  }

  /**
   * A row of marked texts, as one of plain texts that carries the markup.
   *
   * @param unit null outside a document
   * @param replaces whether a target that has all the codes gets them placed anew
   */
  public static Row load(
      Row row, String source, String target, @Nullable Unit unit, boolean replaces) {
    Markup markup =
        Markup.hasTooManyTags(source, target)
            ? null
            : Markup.of(source, target, unit, row.metadata().containsKey(Row.PLURAL_FORM));
    if (markup == null
        || Math.max(markup.source.codes.size(), markup.target.codes.size()) > Labels.MAX) {
      return row.with(new Bare(Labels.NONE, target))
          .unusable("a side has more tags than the limit of " + Labels.MAX + ", and gets none");
    }
    Pair plain = Pair.of(markup.source.text(), markup.target.text());
    boolean isSame =
        plain.source().equals(row.pair().source()) && plain.target().equals(row.pair().target());
    return (isSame ? row : row.with(plain)).with(new TaggedPair(markup, unit, replaces));
  }

  @Override
  public Labels labels() {
    return labels;
  }

  @Override
  public List<String> warnings(List<Label> placed) {
    List<String> all = new ArrayList<>(markup.source.warnings);
    all.addAll(codes.warnings);
    markup.lacking.forEach(
        one -> all.add("the target lacks " + one + ", which is text here and is not added"));
    if (!placed.isEmpty()) {
      Writing writing = new Writing(placed);
      if (writing.hasKeptAnOrder) {
        all.add(
            "the source forbids to reorder its codes, so some are not around their translations");
      }
      if (writing.places.isInOneBranch) {
        all.add("a tag of the whole message is in only one branch of the target");
      }
      if (writing.changesArguments()) {
        all.add("a tag with an argument of printf has moved past another; number them, as in %1$s");
      }
      long wanted = markdownIn(codes.written) + markdownIn(codes.own);
      if (wanted > 0
          && markdownIn(Markup.of("", writing.text, unit, false).target.codes) < wanted) {
        all.add("some of the Markdown does not read as such at its place in the target");
      }
    }
    return all;
  }

  private static long markdownIn(List<Code> codes) {
    return codes.stream().filter(code -> code.open().name().startsWith(Markdown.NAME)).count();
  }

  @Override
  public String deliver(List<Label> placed) {
    return placed.isEmpty() ? markup.target.characters.marked : new Writing(placed).text;
  }

  /** The target with the codes at some places. */
  private final class Writing {
    final String text;
    boolean hasKeptAnOrder;

    final Places places;

    /** The codes that hold an argument, as they have been written. */
    private final List<Integer> arguments = new ArrayList<>();

    private final List<List<Integer>> children = labels.children();
    private final Insertions out = new Insertions(markup.target, codes.own);

    /**
     * Halves take their places in the order of the source, whichever of them each was found for.
     */
    private final Iterator<Code> halves = codes.written.stream().filter(Code::isAHalf).iterator();

    Writing(List<Label> placed) {
      places = new Places(markup.source, markup.target, codes, placed);
      write(Labels.OUTERMOST, markup.target.characters.marked.length());
      text = out.text();
    }

    private void write(int parent, int limit) {
      List<Integer> siblings = children.get(parent + 1);
      List<Integer> sorted = new ArrayList<>(siblings);
      sorted.sort(
          Comparator.<Integer>comparingInt(k -> places.of(k).start())
              .thenComparingInt(k -> places.of(k).end()));
      List<Integer> order = mayFollow(sorted, siblings) ? sorted : siblings;
      hasKeptAnOrder |= !order.equals(sorted);
      for (int n = 0; n < order.size(); n++) {
        Code own = codes.written.get(order.get(n));
        Code code = own.isAHalf() ? halves.next() : own;
        TokenRange stretch = places.of(sorted.get(n));
        TokenRange place =
            out.place(
                code.close() == null ? new TokenRange(stretch.start(), stretch.start()) : stretch,
                limit);
        out.add(place.start(), code.open());
        if (Placeholders.UNNUMBERED.matcher(code.open().raw()).find()
            && !code.open().name().isEmpty()) {
          arguments.add(order.get(n));
        }
        write(order.get(n), place.end());
        if (code.close() != null) {
          out.add(place.end(), code.close());
        }
      }
    }

    boolean changesArguments() {
      Function<String, List<String>> all =
          marked ->
              Placeholders.UNNUMBERED.matcher(marked).results().map(MatchResult::group).toList();
      return !arguments.isEmpty()
          && !(arguments.equals(arguments.stream().sorted().toList())
              && all.apply(text).equals(all.apply(markup.source.characters.marked)));
    }

    /** In XLIFF 2, a code with canReorder="no" must come right after the one before it. */
    private boolean mayFollow(List<Integer> sorted, List<Integer> siblings) {
      return IntStream.range(0, siblings.size())
          .filter(
              n -> codes.written.get(siblings.get(n)).open().attribute("canReorder").equals("no"))
          .allMatch(
              n ->
                  sorted.indexOf(siblings.get(n))
                      == (n == 0 ? 0 : sorted.indexOf(siblings.get(n - 1)) + 1));
    }
  }
}
