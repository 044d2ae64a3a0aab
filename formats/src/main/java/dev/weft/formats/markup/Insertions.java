package dev.weft.formats.markup;

import dev.weft.alignment.text.TokenRange;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/**
 * A marked text that gets tags, in the order of their places. Its characters stay as they were
 * written, and new elements nest with its own.
 */
final class Insertions {
  private final MarkedText target;
  private final String marked;
  private final StringBuilder out = new StringBuilder();

  /** The chars of the tags that are taken out, to be placed anew. */
  private final BitSet removed = new BitSet();

  /** The places inside placeholders, and inside the syntax of a message. */
  private final BitSet closed = new BitSet();

  /** The outer ones first. */
  private final List<Frame> frames;

  private int done;

  Insertions(MarkedText target, List<Code> own) {
    this.target = target;
    marked = target.characters.marked;
    frames = new ArrayList<>(target.characters.frames);
    target.codes.stream().flatMap(Code::tags).forEach(tag -> removed.set(tag.start(), tag.end()));
    for (Code code : own) {
      code.tags().forEach(tag -> removed.clear(tag.start(), tag.end()));
      if (code.close() != null) {
        frames.add(Frame.of(code.open(), code.close()));
      }
    }
    frames.sort(Comparator.comparingInt(Frame::start));
    target.characters.marks.values().forEach(mark -> closed.set(mark.start() + 1, mark.end()));
    Placeholders.ANY
        .matcher(target.text())
        .results()
        .forEach(one -> closed.set(target.startAt(one.start()) + 1, target.endBefore(one.end())));
  }

  /**
   * Where the tags go for a stretch of the text without markup: after the last, and up to a limit.
   */
  TokenRange place(TokenRange stretch, int limit) {
    int start = within(target.startAt(stretch.start()), limit);
    if (stretch.start() >= stretch.end()) {
      int at = outside(start, limit);
      return new TokenRange(at, at);
    }
    TokenRange place =
        new TokenRange(start, Math.max(start, within(target.endBefore(stretch.end()), limit)));
    // Growing can undo what shrinking has done, so in the end it only shrinks.
    for (int step = 0; ; step++) {
      TokenRange now = place;
      Frame crossed =
          frames.stream()
              .filter(one -> one.holds(now.start()) != one.holds(now.end()))
              .findFirst()
              .orElse(null);
      if (crossed == null) {
        return place;
      }
      place = nested(place, crossed, step < frames.size() ? limit : -1);
    }
  }

  private int within(int at, int limit) {
    int before = closed.previousClearBit(at);
    int after = closed.nextClearBit(at);
    return Math.max(done, Math.min(limit, at - before < after - at ? before : after));
  }

  /** A place at the edge of an element is beside it, unless that holds the whole text. */
  private int outside(int place, int limit) {
    int at = place;
    for (int k = frames.size() - 1; k >= 0; k--) {
      Frame frame = frames.get(k);
      if (frame.holds(at)
          && frame.branch().isEmpty()
          && length(frame.from(), frame.to()) < length(0, marked.length())
          && frames.stream()
              .noneMatch(
                  inner ->
                      !inner.branch().isEmpty()
                          && inner.holds(place)
                          && inner.from() >= frame.from())) {
        at =
            length(frame.from(), at) == 0 && frame.start() >= done
                ? frame.start()
                : length(at, frame.to()) == 0 && frame.end() <= limit ? frame.end() : at;
      }
    }
    return at;
  }

  /** Of the ways to stop crossing a frame, that which changes the least text. */
  private TokenRange nested(TokenRange place, Frame frame, int limit) {
    int start = place.start();
    int end = place.end();
    boolean startsInside = frame.holds(start);
    List<TokenRange> ways = new ArrayList<>();
    ways.add(startsInside ? new TokenRange(start, frame.to()) : new TokenRange(frame.from(), end));
    if (frame.branch().isEmpty()) {
      ways.add(
          startsInside
              ? new TokenRange(Math.min(frame.end(), end), end)
              : new TokenRange(start, Math.max(start, frame.start())));
      if (limit >= 0 && (startsInside ? frame.start() >= done : frame.end() <= limit)) {
        ways.add(
            0,
            startsInside ? new TokenRange(frame.start(), end) : new TokenRange(start, frame.end()));
      }
    }
    return Collections.min(
        ways, Comparator.comparingInt(way -> length(way.start(), start) + length(way.end(), end)));
  }

  private int length(int one, int other) {
    return Math.abs(target.offsetOf(other) - target.offsetOf(one));
  }

  void add(int place, Lexeme tag) {
    copyTo(place);
    String written = Objects.requireNonNullElse(tag.escaped(), tag.raw());
    if (target.characters.sectionAt(done) < 0) {
      out.append(written);
    } else {
      out.append(
          tag.isInTheText() && !tag.raw().contains("]") && tag.raw().indexOf(Characters.CLAIMED) < 0
              ? tag.raw()
              : "]]>" + written + "<![CDATA[");
    }
  }

  private void copyTo(int end) {
    for (; done < end; done++) {
      if (!removed.get(done)) {
        out.append(marked.charAt(done));
      }
    }
  }

  String text() {
    copyTo(marked.length());
    return target.characters.sections.isEmpty()
        ? out.toString()
        : out.toString().replace("<![CDATA[]]>", "");
  }
}
