package dev.weft.alignment.internals.groundwork.corpus;

import com.ibm.icu.lang.UCharacter;
import dev.weft.alignment.internals.groundwork.spelling.Romanizer;
import dev.weft.alignment.internals.groundwork.spelling.Spelling;
import dev.weft.alignment.internals.groundwork.vocabulary.Vocabulary;

/**
 * A word as a model sees it.
 *
 * @param form its normalised text
 * @param hash that of the form, kept here to spare a look at the string
 * @param id its number in the lexicon, or {@link Vocabulary#UNKNOWN}
 * @param frequency how often it occurs in the training text
 * @param spelling its Latin spelling
 * @param length that of the form, in chars
 * @param ending the last char of the form in the upper half, and the one before it in the lower
 */
public record Word(
    String form,
    int hash,
    int id,
    int frequency,
    Spelling spelling,
    int length,
    int ending,
    boolean hasLetter,
    boolean hasDigit) {
  static Word of(String form, int id, int frequency, Romanizer romanizer) {
    boolean letter = false;
    boolean digit = false;
    for (int at = 0; at < form.length(); at++) {
      int point = form.codePointAt(at);
      // ICU's tables are the same on every JDK, but not worth loading for Latin text.
      letter |= point < 0x250 ? Character.isLetter(point) : UCharacter.isLetter(point);
      digit |= point < 0x250 ? Character.isDigit(point) : UCharacter.isDigit(point);
    }
    int ending =
        form.isEmpty()
            ? 0
            : form.charAt(form.length() - 1) << 16 | form.charAt(Math.max(0, form.length() - 2));
    return new Word(
        form,
        form.hashCode(),
        id,
        frequency,
        romanizer.spell(form),
        form.length(),
        ending,
        letter,
        digit);
  }

  /** Whether the word was in the training text. */
  public boolean isKnown() {
    return id != Vocabulary.UNKNOWN;
  }

  public boolean isPunctuation() {
    return !hasLetter && !hasDigit;
  }
}
