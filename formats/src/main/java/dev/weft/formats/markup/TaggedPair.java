package dev.weft.formats.markup;

import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.transfer.Label;
import dev.weft.alignment.transfer.Labels;
import dev.weft.formats.rows.Cargo;
import dev.weft.formats.rows.Row;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A source with inline markup, and a target that is to get the same. */
public final class TaggedPair implements Cargo {
  private final MarkedText source;
  private final MarkedText target;
  private final Labels labels;
  private final Counterparts codes;

  private TaggedPair(
      MarkedText source, MarkedText target, boolean isInADocument, boolean replaces) {
    this.source = source;
    this.target = target;
    codes = new Counterparts(source.codes, target.codes, isInADocument);
    labels = codes.isComplete && !replaces ? Labels.NONE : source.labels();
  }

  /**
   * A row of marked texts, as one of plain texts that carries the markup.
   *
   * @param originals for a segment of a document, what XLIFF 2 keeps beside it; else null
   * @param replaces whether a target that has all the codes gets them placed anew
   */
  public static Row load(
      Row row,
      String source,
      String target,
      @Nullable Map<String, String> originals,
      boolean replaces) {
    List<Lexeme> from = Lexeme.all(source);
    List<Lexeme> to = Lexeme.all(target);
    if (originals == null) {
      from = Placeholders.asTags(from, Placeholders.lacking(source, target));
    }
    if (Math.max(tags(from), tags(to)) > Labels.MAX) {
      return row.with(new Bare(Labels.NONE, target))
          .unusable("a side has more tags than the limit of " + Labels.MAX + ", and gets none");
    }
    TaggedPair pair =
        new TaggedPair(
            new MarkedText(source, from, originals),
            new MarkedText(target, to, originals),
            originals != null,
            replaces);
    Pair plain = Pair.of(pair.source.text(), pair.target.text());
    boolean isSame =
        plain.source().equals(row.pair().source()) && plain.target().equals(row.pair().target());
    return (isSame ? row : row.with(plain)).with(pair);
  }

  private static long tags(List<Lexeme> lexemes) {
    return lexemes.stream().filter(one -> one.kind() != Lexeme.Kind.TEXT).count();
  }

  @Override
  public Labels labels() {
    return labels;
  }

  @Override
  public List<String> warnings(List<Label> placed) {
    return source.warnings;
  }

  @Override
  public String deliver(List<Label> placed) {
    if (placed.isEmpty()) {
      return target.marked;
    }
    Insertions insertions = new Insertions(target, codes.own);
    Iterator<Code> halves = codes.written.stream().filter(Code::isAHalf).iterator();
    write(Labels.OUTERMOST, labels.children(), placed, halves, insertions);
    return insertions.text();
  }

  /** Halves take their places in the order of the source, whichever of them each was found for. */
  private void write(
      int parent,
      List<List<Integer>> children,
      List<Label> placed,
      Iterator<Code> halves,
      Insertions out) {
    List<Integer> sorted = new ArrayList<>(children.get(parent + 1));
    sorted.sort(
        Comparator.<Integer>comparingInt(k -> placed.get(k).start())
            .thenComparingInt(k -> placed.get(k).end()));
    for (int k : sorted) {
      Code code = codes.written.get(k).isAHalf() ? halves.next() : codes.written.get(k);
      out.add(placed.get(k).start(), code.open().raw());
      write(k, children, placed, halves, out);
      if (code.close() != null) {
        out.add(placed.get(k).end(), code.close().raw());
      }
    }
  }
}
