package dev.weft.alignment.internals.groundwork.corpus;

import dev.weft.alignment.text.Tokens;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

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

  public static Sentence joined(List<Sentence> parts) {
    return new Sentence(
        parts.stream().flatMap(part -> Arrays.stream(part.words)).toArray(Word[]::new));
  }

  public Sentence map(UnaryOperator<Word> change) {
    return new Sentence(Arrays.stream(words).map(change).toArray(Word[]::new));
  }

  /** The same words, as another lexicon has them. */
  public Sentence in(Lexicon lexicon) {
    return map(word -> lexicon.lookUp(word.form()));
  }

  /** The words at these positions, in that order. */
  public Sentence select(int[] positions) {
    Word[] selected = new Word[positions.length];
    Arrays.setAll(selected, k -> words[positions[k]]);
    return new Sentence(selected);
  }

  /** Its normalised words, with spaces between them. */
  public Tokens asTokens() {
    List<String> forms = IntStream.range(0, length()).mapToObj(at -> word(at).form()).toList();
    return Tokens.given(String.join(" ", forms), forms);
  }
}
