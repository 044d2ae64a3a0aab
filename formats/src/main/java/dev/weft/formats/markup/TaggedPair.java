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
  private final List<String> warnings;

  /**
   * The source's codes as they are to be written: in the target's own spelling, where it has them.
   */
  private final List<Code> written;

  /** The codes of the target that stay where they are. */
  private final List<Code> own;

  private TaggedPair(
      MarkedText source, MarkedText target, boolean isInADocument, boolean replaces) {
    this.source = source;
    this.target = target;
    warnings = source.warnings;
    List<Code> spare = new ArrayList<>(target.codes);
    List<Code> spelt = new ArrayList<>();
    List<String> identities =
        new ArrayList<>(spare.stream().map(code -> identity(code, isInADocument)).toList());
    for (Code code : source.codes) {
      int same = identities.indexOf(identity(code, isInADocument));
      if (same >= 0) {
        identities.remove(same);
      }
      spelt.add(same < 0 ? code : spare.remove(same));
    }
    int shared = target.codes.size() - spare.size();
    // In a document a target may have codes of its own in the place of the source's.
    boolean isDone =
        !replaces && (isInADocument ? target.codes.size() : shared) >= source.codes.size();
    labels = isDone ? Labels.NONE : source.labels();
    written = spelt;
    own = spare;
  }

  private static String identity(Code code, boolean isInADocument) {
    return code.identity(isInADocument) + (code.close() == null ? "/" : "");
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
    return warnings;
  }

  @Override
  public String deliver(List<Label> placed) {
    if (placed.isEmpty()) {
      return target.marked;
    }
    Insertions insertions = new Insertions(target, own);
    Iterator<Code> halves = written.stream().filter(Code::isAHalf).iterator();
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
      Code code = written.get(k).isAHalf() ? halves.next() : written.get(k);
      out.add(placed.get(k).start(), code.open().raw());
      write(k, children, placed, halves, out);
      if (code.close() != null) {
        out.add(placed.get(k).end(), code.close().raw());
      }
    }
  }
}
