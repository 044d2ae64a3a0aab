package dev.weft.alignment.internals.labels;

import dev.weft.alignment.text.Affixes;
import dev.weft.alignment.text.TokenRange;
import dev.weft.alignment.text.Tokens;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * One side of a pair, cut at every place where a label may begin or end. Gap k lies before atom k.
 */
final class Atoms {
  final String text;
  final List<Atom> all = new ArrayList<>();
  private final boolean coarse;

  /**
   * @param cuts the offsets at which a word is to be parted
   * @param coarse whether the affixes at one end of a word stay together, as the dots of a leader
   */
  Atoms(Tokens tokens, IntPredicate isFunction, BitSet cuts, boolean coarse) {
    this.coarse = coarse;
    text = tokens.text();
    for (int token = 0; token < tokens.size(); token++) {
      int start = tokens.start(token);
      if (start >= 0) {
        add(token, start, start + tokens.get(token).length(), isFunction.test(token), cuts);
      }
    }
  }

  private void add(int token, int start, int end, boolean isFunction, BitSet cuts) {
    // The braces of a placeholder are no brackets around a term.
    TokenRange stem =
        end - start > 2 && text.charAt(start) == '{' && text.charAt(end - 1) == '}'
            ? new TokenRange(start, end)
            : Affixes.stem(text, start, end);
    addAffixes(token, start, stem.start());
    int part = 0;
    for (int from = stem.start(), to; from < stem.end(); from = to) {
      int cut = cuts.nextSetBit(from + 1);
      to = cut < 0 ? stem.end() : Math.min(cut, stem.end());
      all.add(
          new Atom(
              text.substring(from, to),
              from,
              to,
              token,
              to - from == stem.end() - stem.start() ? Atom.WHOLE : part++,
              isFunction));
    }
    addAffixes(token, stem.end(), end);
  }

  private void addAffixes(int token, int start, int end) {
    for (int from = start, to; from < end; from = to) {
      to = coarse ? end : Affixes.endOfFirst(text, from, end);
      all.add(new Atom(text.substring(from, to), from, to, token, Atom.AFFIX, to - from > 1));
    }
  }

  int size() {
    return all.size();
  }

  Atom get(int at) {
    return all.get(at);
  }

  /** Null outside the sentence. */
  @Nullable Atom find(int at) {
    return at < 0 || at >= size() ? null : get(at);
  }

  /** The offset at which a gap's white space begins. */
  int left(int gap) {
    return gap == 0 ? 0 : get(gap - 1).end();
  }

  int right(int gap) {
    return gap == size() ? text.length() : get(gap).start();
  }

  /** The number of atoms that end at or before an offset. */
  int gapAt(int offset) {
    int low = 0;
    for (int high = size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (get(middle).end() <= offset) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Whether a gap is inside what a reader takes for one word. */
  boolean isInAWord(int gap) {
    if (gap == 0 || gap == size() || left(gap) < right(gap)) {
      return false;
    }
    Atom before = get(gap - 1);
    Atom after = get(gap);
    if (before.isHyphen() || after.isHyphen()) {
      return true;
    }
    return !before.isPunctuation()
        && !after.isPunctuation()
        && !before.isFunction()
        && !after.isFunction()
        && before.isSpaced()
        && after.isSpaced();
  }
}
