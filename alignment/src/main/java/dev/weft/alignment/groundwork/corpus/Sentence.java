package dev.weft.alignment.groundwork.corpus;

import java.util.Arrays;

/** The words of one side of a pair. */
public final class Sentence {
  private final Word[] words;

  Sentence(Word[] words) {
    this.words = words;
  }

  public int length() {
    return words.length;
  }

  public Word word(int position) {
    return words[position];
  }

  public int id(int position) {
    return words[position].id();
  }

  /** The same words, as another lexicon has them. */
  public Sentence in(Lexicon lexicon) {
    return new Sentence(
        Arrays.stream(words).map(word -> lexicon.lookUp(word.form())).toArray(Word[]::new));
  }

  /** The words at these positions, in that order. */
  public Sentence select(int[] positions) {
    Word[] selected = new Word[positions.length];
    Arrays.setAll(selected, k -> words[positions[k]]);
    return new Sentence(selected);
  }
}
