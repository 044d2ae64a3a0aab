package dev.weft.alignment.internals.groundwork.views;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.lang.UProperty;
import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import java.io.IOException;

/** A way to look at a word that makes related words look the same. */
public sealed interface View permits View.Whole, View.Prefix, View.Suffix, SnowballStem, AffixStem {
  /** What this view sees of a word form. */
  String apply(String word);

  void write(BinaryOutput out) throws IOException;

  static View read(BinaryInput in) throws IOException {
    String kind = in.readString();
    return switch (kind) {
      case "whole" -> new Whole();
      case "prefix" -> new Prefix(in.readInt(), in.readInt());
      case "suffix" -> new Suffix(in.readInt(), in.readInt());
      case "stemmer" -> new SnowballStem(in.readString());
      case "affixes" -> new AffixStem(in.readStrings(), in.readStrings());
      default -> throw new IllegalArgumentException("unknown view " + kind);
    };
  }

  private static int widthOf(int codePoint, int hanWidth) {
    return codePoint >= 0x3400 && UCharacter.hasBinaryProperty(codePoint, UProperty.IDEOGRAPHIC)
        ? hanWidth
        : 1;
  }

  /** The word itself. */
  record Whole() implements View {
    @Override
    public String apply(String word) {
      return word;
    }

    @Override
    public void write(BinaryOutput out) throws IOException {
      out.writeString("whole");
    }
  }

  /** The first code points, up to a width at which a Han character counts as {@code hanWidth}. */
  record Prefix(int width, int hanWidth) implements View {
    @Override
    public String apply(String word) {
      int end = 0;
      for (int used = 0; end < word.length(); ) {
        int point = word.codePointAt(end);
        used += widthOf(point, hanWidth);
        if (used > width && end > 0) {
          break;
        }
        end += Character.charCount(point);
      }
      return word.substring(0, end);
    }

    @Override
    public void write(BinaryOutput out) throws IOException {
      out.writeString("prefix");
      out.writeInt(width);
      out.writeInt(hanWidth);
    }
  }

  /** The last code points, measured as for {@link Prefix}: endings, and the heads of compounds. */
  record Suffix(int width, int hanWidth) implements View {
    @Override
    public String apply(String word) {
      int start = word.length();
      for (int used = 0; start > 0; ) {
        int point = word.codePointBefore(start);
        used += widthOf(point, hanWidth);
        if (used > width && start < word.length()) {
          break;
        }
        start -= Character.charCount(point);
      }
      return word.substring(start);
    }

    @Override
    public void write(BinaryOutput out) throws IOException {
      out.writeString("suffix");
      out.writeInt(width);
      out.writeInt(hanWidth);
    }
  }
}
