package dev.weft.alignment.internals.groundwork.corpus;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.spelling.Romanizer;
import dev.weft.alignment.internals.groundwork.vocabulary.Vocabulary;
import dev.weft.alignment.text.Tokens;
import dev.weft.alignment.text.WordForm;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The words of one language in a model, and the tokens that they were written as. Immutable. */
public final class Lexicon {
  static final Lexicon EMPTY =
      new Lexicon(new Vocabulary(), new int[0], new int[0], new Vocabulary(), Romanizer.NONE);

  private final Vocabulary tokens;
  private final int[] wordOfToken;
  private final int[] tokenFrequency;
  private final Vocabulary forms;
  private final Romanizer romanizer;
  private final int[] frequency;

  /** Each is made on first use. A word is immutable, so threads need not agree on who makes it. */
  private final @Nullable Word[] words;

  private final long occurrences;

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
    frequency = new int[forms.size()];
    for (int token = 0; token < tokens.size(); token++) {
      frequency[wordOfToken[token]] += tokenFrequency[token];
    }
    occurrences = Arrays.stream(frequency).asLongStream().sum();
    words = new Word[forms.size()];
  }

  /** The words of some sentences. */
  public static Lexicon of(List<Tokens> sentences) {
    return Side.of(sentences.stream().map(Tokens::asList)).lexicon();
  }

  /** The words of both, with their frequencies added. Those of this one keep their ids. */
  public Lexicon plus(Lexicon more) {
    if (size() == 0 || more.size() == 0) {
      return size() == 0 ? more : this;
    }
    Vocabulary allForms = forms.copy();
    int[] ids =
        IntStream.range(0, more.size()).map(id -> allForms.add(more.forms.word(id))).toArray();
    Vocabulary allTokens = tokens.copy();
    IntArrayList allWords = new IntArrayList(wordOfToken);
    IntArrayList frequencies = new IntArrayList(tokenFrequency);
    for (int token = 0; token < more.tokens.size(); token++) {
      int id = allTokens.add(more.tokens.word(token));
      if (id == allWords.size()) {
        allWords.add(ids[more.wordOfToken[token]]);
        frequencies.add(0);
      }
      frequencies.set(id, frequencies.getInt(id) + more.tokenFrequency[token]);
    }
    return new Lexicon(
        allTokens,
        allWords.toIntArray(),
        frequencies.toIntArray(),
        allForms,
        Romanizer.learn(allForms));
  }

  /** Which words still have a frequency once it is scaled and rounded down. */
  public Renumbering withAtLeast(int frequency, float scale) {
    int[] scaled = new int[size()];
    for (int token = 0; token < tokens.size(); token++) {
      scaled[wordOfToken[token]] += scaled(tokenFrequency[token], scale);
    }
    return new Renumbering(size(), id -> scaled[id] >= frequency);
  }

  /** Only these words, with their frequencies scaled and rounded down. */
  public Lexicon keeping(Renumbering kept, float scale) {
    Renumbering keptTokens =
        new Renumbering(
            tokens.size(),
            token -> kept.keeps(wordOfToken[token]) && scaled(tokenFrequency[token], scale) > 0);
    return new Lexicon(
        tokens.filter(keptTokens::keeps),
        keptTokens.select(wordOfToken).map(kept::now).toArray(),
        keptTokens.select(tokenFrequency).map(count -> scaled(count, scale)).toArray(),
        forms.filter(kept::keeps),
        romanizer);
  }

  /** That of a part of its text, which has these words so often. Tokens keep their shares. */
  Lexicon recounted(Renumbering kept, int[] frequencies) {
    int[] left = frequencies.clone();
    int[] counts = new int[tokens.size()];
    for (int token = 0; token < counts.length; token++) {
      int id = wordOfToken[token];
      counts[token] =
          Math.min(
              left[id],
              (int) Math.ceil((double) tokenFrequency[token] * frequencies[id] / frequency[id]));
      left[id] -= counts[token];
    }
    Renumbering keptTokens = new Renumbering(counts.length, token -> counts[token] > 0);
    Vocabulary keptForms = forms.filter(kept::keeps);
    return new Lexicon(
        tokens.filter(keptTokens::keeps),
        keptTokens.select(wordOfToken).map(kept::now).toArray(),
        keptTokens.select(counts).toArray(),
        keptForms,
        Romanizer.learn(keptForms));
  }

  private static int scaled(int count, double scale) {
    return (int) (count * scale);
  }

  /** The sum of all frequencies. */
  public long occurrences() {
    return occurrences;
  }

  /** In the order of their ids. */
  public Stream<Word> words() {
    return IntStream.range(0, size()).mapToObj(this::word);
  }

  /** The number of distinct words. */
  public int size() {
    return words.length;
  }

  public Word word(int id) {
    Word word = words[id];
    if (word == null) {
      word = Word.of(forms.word(id), id, frequency[id], romanizer);
      words[id] = word;
    }
    return word;
  }

  /** The word of a token, whether or not training saw it. */
  public Word lookUp(String token) {
    int known = tokens.id(token);
    if (known != Vocabulary.UNKNOWN) {
      return word(wordOfToken[known]);
    }
    String form = WordForm.of(token);
    int id = forms.id(form);
    return id != Vocabulary.UNKNOWN ? word(id) : Word.of(form, id, 0, romanizer);
  }

  public Sentence encode(Tokens text) {
    int[] ids = tokens.ids(text.asList());
    Word[] sentence = new Word[ids.length];
    for (int k = 0; k < sentence.length; k++) {
      sentence[k] = ids[k] == Vocabulary.UNKNOWN ? lookUp(text.get(k)) : word(wordOfToken[ids[k]]);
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
          .add(new Written(tokens.word(token), (double) tokenFrequency[token] / frequency[id]));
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
