package dev.weft.formats.markup;

import java.util.BitSet;
import java.util.List;

/**
 * A marked text that gets tags, in the order of their places. Its characters stay as they were
 * written.
 */
final class Insertions {
  private final MarkedText target;
  private final String text;
  private final StringBuilder out = new StringBuilder();

  /** The chars of the tags that are taken out, to be placed anew. */
  private final BitSet removed = new BitSet();

  /** The places inside the target's own elements and placeholders. */
  private final BitSet closed = new BitSet();

  private int done;

  Insertions(MarkedText target, List<Code> own) {
    this.target = target;
    text = target.text();
    target.codes.forEach(code -> mark(code, true));
    for (Code code : own) {
      mark(code, false);
      if (code.close() != null && code.end() - code.start() < text.length()) {
        closed.set(code.open().start() + 1, code.close().end());
      }
    }
    Placeholders.ANY
        .matcher(text)
        .results()
        .forEach(
            one -> closed.set(target.origin(one.start()) + 1, target.origin(one.end() - 1) + 1));
  }

  private void mark(Code code, boolean isRemoved) {
    removed.set(code.open().start(), code.open().end(), isRemoved);
    if (code.close() != null) {
      removed.set(code.close().start(), code.close().end(), isRemoved);
    }
  }

  /** The offset is in code points of the text without markup. */
  void add(int offset, String tag) {
    int at = target.origin(text.offsetByCodePoints(0, offset));
    int before = closed.previousClearBit(at);
    int after = closed.nextClearBit(at);
    copyTo(at - before < after - at ? before : after);
    boolean isInASection =
        target.sections.stream().anyMatch(one -> one.start() < done && done < one.end());
    out.append(isInASection ? "]]>" + tag + "<![CDATA[" : tag);
  }

  private void copyTo(int end) {
    for (; done < end; done++) {
      if (!removed.get(done)) {
        out.append(target.marked.charAt(done));
      }
    }
  }

  String text() {
    copyTo(target.marked.length());
    return target.sections.isEmpty() ? out.toString() : out.toString().replace("<![CDATA[]]>", "");
  }
}
