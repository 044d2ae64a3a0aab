package dev.weft.alignment.internals.sentences;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.lang.UCharacterCategory;
import com.ibm.icu.lang.UProperty;
import com.ibm.icu.text.Normalizer2;
import dev.weft.alignment.documents.Segment;
import java.util.List;

/**
 * A way to sort the ends of sentences into a few classes, which are the same in all languages.
 * {@link Habits} learns what each class says, starting from the odds here.
 */
enum Cue {
  /** The last mark, and whether a quotation closes there. */
  MARK(14, 2) {
    @Override
    int classOf(List<Segment> all, int n) {
      String text = all.get(n).text();
      int quoted = 0;
      for (int at = text.length() - 1; at >= 0; at--) {
        char c = text.charAt(at);
        int type = UCharacter.getType(c);
        if (isQuote(c)) {
          quoted = 7;
        } else if (c != ' '
            && type != UCharacterCategory.FORMAT
            && type != UCharacterCategory.END_PUNCTUATION) {
          String plain =
              c < 128
                  ? String.valueOf(c)
                  : Normalizer2.getNFKCInstance().normalize(String.valueOf(c));
          return quoted
              + (plain.equals("...") || text.startsWith("...", at - 2)
                  ? 5
                  : markOf(plain.charAt(0)));
        }
      }
      return quoted;
    }

    @Override
    float joining(int kind) {
      return kind == 4 ? 3 : 1;
    }
  },

  /** How the next sentence starts: in lower case, or with a quotation or a dash. */
  NEXT(3, 1.3f) {
    @Override
    int classOf(List<Segment> all, int n) {
      String next = n + 1 < all.size() ? all.get(n + 1).text() : "";
      char c = next.isEmpty() ? 'A' : next.charAt(0);
      return UCharacter.isLowerCase(c)
          ? 1
          : isQuote(c) || UCharacter.getType(c) == UCharacterCategory.DASH_PUNCTUATION ? 2 : 0;
    }

    @Override
    float joining(int kind) {
      return kind == 1 ? 3 : 1;
    }
  },

  /** Whether its block goes on, or else what kind of block ends there. */
  BLOCK(1 + Segment.Kind.values().length, 3) {
    @Override
    int classOf(List<Segment> all, int n) {
      Segment one = all.get(n);
      return n + 1 < all.size() && all.get(n + 1).block() == one.block()
          ? 0
          : 1 + List.of(Segment.Kind.values()).indexOf(one.kind());
    }

    @Override
    float joining(int kind) {
      return kind == 0 ? 1 : kind == 1 ? 0.1f : 0.01f;
    }
  };

  final int classes;

  /** The odds that the two sides of a bead end in the same class. Its inverse is for two others. */
  final float alike;

  Cue(int classes, float alike) {
    this.classes = classes;
    this.alike = alike;
  }

  abstract int classOf(List<Segment> all, int n);

  /** The odds that a bead goes on past such an end. */
  abstract float joining(int kind);

  private static boolean isQuote(char c) {
    return UCharacter.hasBinaryProperty(c, UProperty.QUOTATION_MARK);
  }

  private static int markOf(char c) {
    return switch (c) {
      case '?', '؟', '፧' -> 2;
      case '!' -> 3;
      case ':', ';', ',', '、', '،', '؛' -> 4;
      default ->
          UCharacter.hasBinaryProperty(c, UProperty.S_TERM)
              ? 1
              : UCharacter.isLetterOrDigit(c) || UCharacter.isUAlphabetic(c) ? 0 : 6;
    };
  }
}
