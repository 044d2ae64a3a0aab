package dev.weft.alignment.inspection;

import dev.weft.alignment.text.Languages;

/** A sign that so many of the pairs seen have shown that it is no chance. */
public record Finding(Sign sign, Mark.Side side, int shown, int seen) {
  /** What is wrong, for a corpus that is to be in these languages. */
  public String describe(Languages languages) {
    String it = side == Mark.Side.PAIR ? "each side" : "the " + side.id() + " side";
    String expected =
        side == Mark.Side.SOURCE
            ? languages.source()
            : side == Mark.Side.TARGET ? languages.target() : languages.toString();
    String named = expected.contains(Languages.UNDETERMINED) ? "" : " (" + expected + ")";
    return switch (sign) {
          case NOT_TEXT -> it + " is an id, a URL or a score, and not text";
          case EXTRA_FIELD -> it + " has an id, a URL or a score beside its text";
          case UNSEGMENTED -> it + " is not segmented into words, so a whole phrase is one token";
          case RAW -> it + " looks like raw text, with punctuation joined to its words";
          case SWAPPED -> "the sides look swapped, as each is in the other's language" + named;
          case UNKNOWN_LANGUAGE ->
              it + " does not look like the language that the model knows" + named;
          case FOREIGN_LINKS -> "the imported links do not fit the text";
        }
        + ", in %d of %d pairs looked at".formatted(shown, seen);
  }
}
