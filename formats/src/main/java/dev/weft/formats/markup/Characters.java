package dev.weft.formats.markup;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.stream.IntStream;

/**
 * A marked text with its references decoded, in which each syntax in turn claims its marks. So the
 * same markup is found in plain text and escaped within XML.
 */
final class Characters {
  /** Stands for each character of a mark, so that no later syntax sees it. */
  static final char CLAIMED = '\uFFFC';

  /** The content of these is the markup of another format, and not text. */
  private static final Set<String> NATIVE = Set.of("bpt", "ept", "it", "ph", "ut");

  /** Nor is that of these: programs, and the readings above Japanese words. */
  private static final Set<String> OPAQUE = Set.of("script", "style", "rt", "rp");

  final String marked;

  /** The CDATA sections, in which a tag would be text. */
  final List<Lexeme> sections = new ArrayList<>();

  final List<Frame> frames = new ArrayList<>();

  /** By their first character. One of the kind TEXT stands for its {@code raw}. */
  final Map<Integer, Lexeme> marks = new HashMap<>();

  private final StringBuilder text = new StringBuilder();
  private final BitSet claimed = new BitSet();

  // For each character, where it is in the marked text.
  private final IntArrayList starts = new IntArrayList();
  private final IntArrayList ends = new IntArrayList();

  Characters(String marked, List<Lexeme> lexemes, boolean isInADocument) {
    this.marked = marked;
    Set<Integer> silent = new HashSet<>();
    for (int at = 0; at < lexemes.size(); at++) {
      Lexeme one = lexemes.get(at);
      boolean isAMark = one.kind() == Lexeme.Kind.OPEN && one.name().equals("mrk");
      boolean isDeleted = isAMark && Tracked.isDeleted(one::attribute);
      int last = isDeleted || isOpaque(one, isInADocument) ? Lexeme.endOf(lexemes, at) : -1;
      int added = isAMark && Tracked.isAdded(one::attribute) ? Lexeme.endOf(lexemes, at) : -1;
      if (added >= 0) {
        silent.addAll(List.of(at, added));
        frames.add(Frame.of(one, lexemes.get(added)));
      }
      int end = lexemes.get(Math.max(at, last)).end();
      if (silent.contains(at)
          || (isDeleted && last >= 0)
          || (isInADocument && one.kind() == Lexeme.Kind.REMARK)) {
        addMark(new Lexeme(Lexeme.Kind.TEXT, one.start(), end, "", ""));
      } else if (last >= 0) {
        addMark(
            new Lexeme(
                Lexeme.Kind.EMPTY,
                one.start(),
                end,
                one.name(),
                marked.substring(one.start(), end)));
      } else {
        add(one);
      }
      at = Math.max(at, last);
    }
  }

  /**
   * In a document the native codes are always codes. Elsewhere {@code <ph>} may be DITA's phrase.
   */
  static boolean isOpaque(Lexeme one, boolean isInADocument) {
    return one.kind() == Lexeme.Kind.OPEN
        && (OPAQUE.contains(one.name())
            || (NATIVE.contains(one.name())
                && (isInADocument
                    || !one.attribute("i", "x", "id", "pos", "type", "assoc", "ctype").isEmpty())));
  }

  private void add(Lexeme one) {
    if (one.kind() == Lexeme.Kind.TEXT) {
      int done = one.start();
      for (Matcher reference = CharacterReferences.REFERENCE.matcher(one.raw());
          reference.find(); ) {
        addPlain(done, one.start() + reference.start());
        done = one.start() + reference.end();
        add(
            CharacterReferences.characters(reference.group()),
            one.start() + reference.start(),
            done);
      }
      addPlain(done, one.end());
    } else if (one.kind() == Lexeme.Kind.CDATA) {
      sections.add(one);
      addPlain(one.start() + "<![CDATA[".length(), one.end() - "]]>".length());
    } else if (one.name().equals("cp") && one.attribute("hex").matches("\\p{XDigit}{1,6}")) {
      add(
          CharacterReferences.characters("&#x" + one.attribute("hex") + ";"),
          one.start(),
          one.end());
    } else {
      addMark(one);
    }
  }

  private void addMark(Lexeme mark) {
    marks.put(text.length(), mark);
    claimed.set(text.length());
    add(String.valueOf(CLAIMED), mark.start(), mark.end());
  }

  private void addPlain(int from, int to) {
    for (int at = from; at < to; at++) {
      add(marked.subSequence(at, at + 1), at, at + 1);
    }
  }

  private void add(CharSequence characters, int from, int to) {
    for (int at = 0; at < characters.length(); at++) {
      text.append(characters.charAt(at));
      starts.add(from);
      ends.add(to);
    }
  }

  String text() {
    return text.toString();
  }

  boolean isClaimed(int at) {
    return claimed.get(at);
  }

  /** Where a character starts in the marked text. */
  int start(int at) {
    return at < starts.size() ? starts.getInt(at) : marked.length();
  }

  int end(int at) {
    return ends.getInt(at);
  }

  /** Whether some characters are unclaimed, and all within one section or outside any. */
  private boolean areFree(int from, int to) {
    return from < to
        && claimed.get(from, to).isEmpty()
        && sectionAt(start(from)) == sectionAt(start(to - 1));
  }

  /** A tag may hold empty codes of the document, as for a variable in an address. */
  private boolean mayBeACode(int from, int to) {
    return areFree(from, to)
        || (from < to
            && !isClaimed(from)
            && !isClaimed(to - 1)
            && sectionAt(start(from)) < 0
            && sectionAt(start(to - 1)) < 0
            && claimed.get(from, to).stream()
                .mapToObj(at -> marks.get(from + at))
                .allMatch(
                    mark ->
                        mark != null && mark.kind() == Lexeme.Kind.EMPTY && !mark.isInTheText()));
  }

  /** The number of the section around a place of the marked text, or -1. */
  int sectionAt(int place) {
    return IntStream.range(0, sections.size())
        .filter(k -> sections.get(k).start() < place && place < sections.get(k).end())
        .findFirst()
        .orElse(-1);
  }

  /** Makes a code of some characters, if they are free. */
  void claim(int from, int to, Lexeme.Kind kind, String name) {
    if (mayBeACode(from, to)) {
      marks.keySet().removeIf(at -> from < at && at < to);
      String raw = text.substring(from, to);
      String escaped =
          sectionAt(start(from)) < 0
              ? marked.substring(start(from), end(to - 1))
              : raw.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
      put(from, to, new Lexeme(kind, start(from), end(to - 1), name, raw, escaped));
    }
  }

  /** Both tags of an element, or neither. */
  void claim(int start, int from, int to, int end, String name) {
    if (mayBeACode(start, from) && mayBeACode(to, end)) {
      claim(start, from, Lexeme.Kind.OPEN, name);
      claim(to, end, Lexeme.Kind.CLOSE, name);
    }
  }

  /**
   * Lets some characters read as others, or as none. They stay in the target, and are not carried.
   */
  void read(int from, int to, String meaning) {
    if (areFree(from, to)) {
      put(from, to, new Lexeme(Lexeme.Kind.TEXT, start(from), end(to - 1), "", meaning));
    }
  }

  private void put(int from, int to, Lexeme mark) {
    marks.put(from, mark);
    claimed.set(from, to);
    for (int at = from; at < to; at++) {
      text.setCharAt(at, CLAIMED);
    }
  }
}
