package dev.weft.formats.markup;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A text with inline markup, taken apart into its characters and its codes. */
final class MarkedText {
  final Characters characters;
  final List<Code> codes = new ArrayList<>();
  final List<String> warnings;

  private final StringBuilder text = new StringBuilder();

  // For each char of the text, where it starts and ends in the marked one.
  private final IntArrayList starts = new IntArrayList();
  private final IntArrayList ends = new IntArrayList();

  private final Map<String, String> originals;
  private boolean isBroken;

  MarkedText(Characters characters, Map<String, String> originals) {
    this.characters = characters;
    this.originals = originals;
    List<Lexeme> tags =
        new TreeMap<>(characters.marks)
            .values().stream().filter(mark -> mark.kind() != Lexeme.Kind.TEXT).toList();
    Pairing pairing = new Pairing(tags, originals);
    warnings = pairing.warnings;
    Deque<Integer> open = new ArrayDeque<>();
    String all = characters.text();
    for (int at = 0, tag = 0; at < all.length(); at++) {
      Lexeme mark = characters.marks.get(at);
      if (!characters.isClaimed(at)) {
        add(all.subSequence(at, at + 1), characters.start(at), characters.end(at));
      } else if (mark != null && mark.kind() == Lexeme.Kind.TEXT) {
        add(mark.raw(), mark.start(), mark.end());
      } else if (mark != null) {
        take(tag++, tags, pairing, open);
      }
    }
  }

  private void take(int at, List<Lexeme> tags, Pairing pairing, Deque<Integer> open) {
    int partner = pairing.partners[at];
    isBroken |= breaks(tags.get(at));
    if (partner < 0 || partner > at) {
      codes.add(
          new Code(
              tags.get(at),
              partner < 0 ? null : tags.get(partner),
              text.length(),
              text.length(),
              open.isEmpty() ? -1 : open.element(),
              pairing.isAHalf(at)));
      if (partner >= 0) {
        open.push(codes.size() - 1);
      }
    } else {
      while (open.stream()
          .anyMatch(code -> codes.get(code).open().start() == tags.get(partner).start())) {
        int code = open.pop();
        codes.set(code, codes.get(code).endingAt(text.length()));
      }
    }
  }

  boolean breaks(Lexeme code) {
    String original =
        CharacterReferences.decode(code.raw())
            + (originals.isEmpty()
                ? ""
                : originals.getOrDefault(code.attribute("dataRef", "dataRefStart"), ""));
    return Breaks.is(name -> CharacterReferences.decode(code.attribute(name)), original);
  }

  private void add(CharSequence more, int from, int to) {
    for (int at = 0; at < more.length(); at++) {
      if (isBroken
          && !text.isEmpty()
          && !Character.isWhitespace(text.charAt(text.length() - 1))
          && !Character.isWhitespace(more.charAt(at))) {
        int last = endBefore(text.length());
        text.append(' ');
        starts.add(last);
        ends.add(from);
      }
      isBroken = false;
      text.append(more.charAt(at));
      starts.add(from);
      ends.add(to);
    }
  }

  /** The characters, with a space where only a code parts two words. */
  String text() {
    return text.toString();
  }

  /** Where the char at an offset of the text starts in the marked one. */
  int startAt(int offset) {
    return offset < starts.size() ? starts.getInt(offset) : endBefore(offset);
  }

  /** Where the char before it ends. */
  int endBefore(int offset) {
    return offset == 0 ? 0 : ends.getInt(offset - 1);
  }

  /** How many chars of the text start before a place of the marked one. */
  int offsetOf(int place) {
    int low = 0;
    for (int high = starts.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (starts.getInt(middle) < place) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
