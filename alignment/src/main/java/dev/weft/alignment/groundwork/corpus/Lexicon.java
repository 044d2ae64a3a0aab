package dev.weft.alignment.groundwork.corpus;

import dev.weft.alignment.groundwork.binary.BinaryInput;
import dev.weft.alignment.groundwork.binary.BinaryOutput;
import dev.weft.alignment.groundwork.spelling.Romanizer;
import dev.weft.alignment.text.Tokens;
import dev.weft.alignment.text.Vocabulary;
import dev.weft.alignment.text.WordForm;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** The words of one language in a model, and the tokens that they were written as. Immutable. */
public final class Lexicon {
  private final Vocabulary tokens;
  private final int[] wordOfToken;
  private final int[] tokenFrequency;
  private final Vocabulary forms;
  private final Romanizer romanizer;
  private final Word[] words;

  Lexicon(
      Vocabulary tokens,
      int[] wordOfToken,
      int[] tokenFrequency,
      Vocabulary forms,
      Romanizer romanizer) {
    this.tokens = tokens;
    this.wordOfToken = wordOfToken;
    this.tokenFrequency = tokenFrequency;
    this.forms = forms;
    this.romanizer = romanizer;
    int[] frequency = new int[forms.size()];
    for (int token = 0; token < tokens.size(); token++) {
      frequency[wordOfToken[token]] += tokenFrequency[token];
    }
    words = new Word[forms.size()];
    Arrays.setAll(words, id -> Word.of(forms.word(id), id, frequency[id], romanizer));
  }

  /** The number of distinct words. */
  public int size() {
    return words.length;
  }

  public Word word(int id) {
    return words[id];
  }

  /** The word of a token, whether or not training saw it. */
  public Word lookUp(String token) {
    int known = tokens.id(token);
    if (known != Vocabulary.UNKNOWN) {
      return words[wordOfToken[known]];
    }
    String form = WordForm.of(token);
    int id = forms.id(form);
    return id != Vocabulary.UNKNOWN ? words[id] : Word.of(form, id, 0, romanizer);
  }

  public Sentence encode(Tokens text) {
    Word[] sentence = new Word[text.size()];
    for (int k = 0; k < sentence.length; k++) {
      sentence[k] = lookUp(text.get(k));
    }
    return new Sentence(sentence);
  }

  /** For each word, the tokens that it was written as, commonest first. */
  public List<List<Written>> writings() {
    List<List<Written>> byWord = new ArrayList<>();
    for (int id = 0; id < words.length; id++) {
      byWord.add(new ArrayList<>(1));
    }
    for (int token = 0; token < tokens.size(); token++) {
      int id = wordOfToken[token];
      byWord
          .get(id)
          .add(
              new Written(
                  tokens.word(token), (double) tokenFrequency[token] / words[id].frequency()));
    }
    byWord.forEach(list -> list.sort(Comparator.comparingDouble(Written::share).reversed()));
    return byWord;
  }

  public void write(BinaryOutput out) throws IOException {
    tokens.write(out);
    out.writeInts(wordOfToken);
    out.writeInts(tokenFrequency);
    forms.write(out);
    romanizer.write(out);
  }

  public static Lexicon read(BinaryInput in) throws IOException {
    return new Lexicon(
        Vocabulary.read(in), in.readInts(), in.readInts(), Vocabulary.read(in), Romanizer.read(in));
  }

  /** One way to write a word, and its share of the word's occurrences. */
  public record Written(String token, double share) {}
}
