package dev.weft.alignment.glossary;

import java.util.List;

/**
 * An entry of a glossary.
 *
 * @param count how often it was found
 * @param translations the likeliest first
 */
public record Term(String text, int count, List<Translation> translations) {
  /**
   * One way in which it is translated.
   *
   * @param confidence the probability that an occurrence of the term has this translation
   * @param sourceExample empty if no text was at hand, as is {@code targetExample}
   */
  public record Translation(
      String text, int count, float confidence, String sourceExample, String targetExample) {}
}
