package dev.weft.formats.markup;

import dev.weft.alignment.transfer.Label;
import dev.weft.alignment.transfer.Labels;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/** A text with inline markup, taken apart into its characters and its codes. */
final class MarkedText {
  final String marked;
  final List<Code> codes = new ArrayList<>();
  final List<String> warnings;

  /** The CDATA sections, in which a tag would be text. */
  final List<Lexeme> sections = new ArrayList<>();

  private final StringBuilder text = new StringBuilder();

  /** For each char of the text, where it starts in the marked one. */
  private final IntArrayList origins = new IntArrayList();

  private int end;
  private boolean isBroken;

  /**
   * @param originals in a document, the markup that XLIFF 2 keeps beside its segments, by id; null
   *     outside one
   */
  MarkedText(String marked, List<Lexeme> lexemes, @Nullable Map<String, String> originals) {
    this.marked = marked;
    Pairing pairing = new Pairing(marked, lexemes, originals != null);
    warnings = pairing.warnings;
    Deque<Integer> open = new ArrayDeque<>();
    for (int at = 0; at < pairing.partners.length; at++) {
      Lexeme one = pairing.lexemes.get(at);
      int partner = pairing.partners[at];
      if (addCharacters(one) || (one.kind() == Lexeme.Kind.REMARK && originals != null)) {
        continue;
      }
      isBroken |= breaks(one, Objects.requireNonNullElse(originals, Map.of()));
      if (partner < 0 || partner > at) {
        codes.add(
            new Code(
                one,
                partner < 0 ? null : pairing.lexemes.get(partner),
                text.length(),
                text.length(),
                open.isEmpty() ? -1 : open.element()));
        if (partner >= 0) {
          open.push(codes.size() - 1);
        }
      } else {
        while (isOpen(pairing.lexemes.get(partner), open)) {
          int code = open.pop();
          codes.set(code, codes.get(code).endingAt(text.length()));
        }
      }
    }
  }

  private boolean isOpen(Lexeme start, Deque<Integer> open) {
    return open.stream().anyMatch(code -> codes.get(code).open().start() == start.start());
  }

  private static boolean breaks(Lexeme code, Map<String, String> originals) {
    String original =
        CharacterReferences.decode(code.raw())
            + (originals.isEmpty()
                ? ""
                : originals.getOrDefault(code.attribute("dataRef", "dataRefStart"), ""));
    return Breaks.is(name -> CharacterReferences.decode(code.attribute(name)), original);
  }

  /** False for a lexeme that is a code. */
  private boolean addCharacters(Lexeme one) {
    if (one.kind() == Lexeme.Kind.TEXT) {
      int done = 0;
      for (Matcher reference = CharacterReferences.REFERENCE.matcher(one.raw());
          reference.find();
          done = reference.end()) {
        addPlain(one, done, reference.start());
        add(
            CharacterReferences.characters(reference.group()),
            one.start() + reference.start(),
            one.start() + reference.end());
      }
      addPlain(one, done, one.raw().length());
    } else if (one.kind() == Lexeme.Kind.CDATA) {
      sections.add(one);
      addPlain(one, "<![CDATA[".length(), one.raw().length() - "]]>".length());
    } else if (one.name().equals("cp") && one.attribute("hex").matches("\\p{XDigit}{1,6}")) {
      add(
          CharacterReferences.characters("&#x" + one.attribute("hex") + ";"),
          one.start(),
          one.end());
    } else {
      return false;
    }
    return true;
  }

  private void addPlain(Lexeme one, int from, int to) {
    for (int at = from; at < to; at++) {
      add(one.raw().subSequence(at, at + 1), one.start() + at, one.start() + at + 1);
    }
  }

  private void add(CharSequence characters, int from, int to) {
    if (isBroken
        && !text.isEmpty()
        && !Character.isWhitespace(text.charAt(text.length() - 1))
        && !Character.isWhitespace(characters.charAt(0))) {
      text.append(' ');
      origins.add(end);
    }
    isBroken = false;
    for (int at = 0; at < characters.length(); at++) {
      text.append(characters.charAt(at));
      origins.add(from);
    }
    end = to;
  }

  /** The characters, with a space where only a code parts two words. */
  String text() {
    return text.toString();
  }

  /** Where an offset of the text is in the marked one. */
  int origin(int offset) {
    return offset < origins.size() ? origins.getInt(offset) : end;
  }

  Labels labels() {
    return new Labels(
        codes.stream()
            .map(
                code ->
                    Label.of(
                        code.open().raw(),
                        text.codePointCount(0, code.start()),
                        text.codePointCount(0, code.end())))
            .toList(),
        codes.stream().map(Code::parent).toList());
  }
}
