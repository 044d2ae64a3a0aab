package dev.weft.alignment.internals.grammars;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.vocabulary.Vocabulary;
import dev.weft.alignment.text.WordForm;
import it.unimi.dsi.fastutil.longs.Long2FloatOpenHashMap;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * A back-off trigram model, as in an ARPA file. Scores are natural logarithms. Immutable once
 * built.
 */
public final class LanguageModel {
  /** The highest order. */
  public static final int ORDER = 3;

  /** In place of a word of the context that is not there. */
  public static final int NO_WORD = -1;

  private static final int BITS = 21;
  private static final float UNKNOWN_WITHOUT_ENTRY = -20;

  private final Vocabulary words;
  private final Long2FloatOpenHashMap scores = new Long2FloatOpenHashMap();
  private final Long2FloatOpenHashMap backoffs = new Long2FloatOpenHashMap();
  public final int unknown;
  public final int start;
  public final int end;

  /** A model with no n-grams yet. */
  public LanguageModel() {
    this(new Vocabulary());
  }

  private LanguageModel(Vocabulary words) {
    this.words = words;
    unknown = words.add("<unk>");
    start = words.add("<s>");
    end = words.add("</s>");
    scores.defaultReturnValue(Float.NaN);
  }

  /** Adds an n-gram with its log probability and log back-off weight. */
  public void add(List<String> ngram, float score, float backoff) {
    long key = 0;
    for (String word : ngram) {
      key = key(key, intern(word));
    }
    // Words that differ only in case have one form, and the likelier one stands for them.
    if (!(scores.get(key) >= score)) {
      put(key, score, backoff);
    }
  }

  int intern(String word) {
    if (words.size() >= (1 << BITS) - 1) {
      throw new IllegalArgumentException(
          "a language model can have at most " + ((1 << BITS) - 1) + " words");
    }
    return words.add(WordForm.of(word));
  }

  void put(long key, float score, float backoff) {
    scores.put(key, score);
    putBackoff(key, backoff);
  }

  void putBackoff(long key, float backoff) {
    if (backoff != 0) {
      backoffs.put(key, backoff);
    }
  }

  /** The key of an n-gram with one more word; that of no words is 0. */
  static long key(long ngram, int word) {
    return (ngram << BITS) | (word + 1);
  }

  static long withoutLast(long ngram) {
    return ngram >>> BITS;
  }

  static long lastWords(long ngram, int count) {
    return ngram & ((1L << (count * BITS)) - 1);
  }

  public int id(String form) {
    int id = words.id(form);
    return id == Vocabulary.UNKNOWN ? unknown : id;
  }

  /** {@code ln p(word | first second)}. */
  public float score(int first, int second, int word) {
    float penalty = 0;
    long context = key(key(0, first), second);
    for (int length = second == NO_WORD ? 0 : first == NO_WORD ? 1 : 2; length >= 0; length--) {
      float score = scores.get(key(lastWords(context, length), word));
      if (!Float.isNaN(score)) {
        return penalty + score;
      }
      penalty += backoffs.get(lastWords(context, length));
    }
    return penalty + UNKNOWN_WITHOUT_ENTRY;
  }

  public void write(BinaryOutput out) throws IOException {
    words.write(out);
    for (Long2FloatOpenHashMap table : List.of(scores, backoffs)) {
      long[] keys = table.keySet().longStream().sorted().toArray();
      out.writeLongs(keys);
      out.writeInts(
          Arrays.stream(keys).mapToInt(key -> Float.floatToIntBits(table.get(key))).toArray());
    }
  }

  public static LanguageModel read(BinaryInput in) throws IOException {
    LanguageModel model = new LanguageModel(Vocabulary.read(in));
    for (Long2FloatOpenHashMap table : List.of(model.scores, model.backoffs)) {
      long[] keys = in.readLongs();
      float[] values = in.readFloats();
      for (int k = 0; k < keys.length; k++) {
        table.put(keys[k], values[k]);
      }
    }
    return model;
  }
}
