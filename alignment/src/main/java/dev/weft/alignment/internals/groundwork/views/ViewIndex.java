package dev.weft.alignment.internals.groundwork.views;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.corpus.Lexicon;
import dev.weft.alignment.internals.groundwork.corpus.Renumbering;
import dev.weft.alignment.internals.groundwork.corpus.Word;
import dev.weft.alignment.internals.groundwork.vocabulary.Vocabulary;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;

/** Numbers what a view sees of a lexicon. These numbers are called keys. Immutable. */
public final class ViewIndex {
  private final View view;
  private final Vocabulary keys;
  private final int[] keyOfWord;
  private final int size;

  private ViewIndex(View view, Vocabulary keys, int[] keyOfWord) {
    this.view = view;
    this.keys = keys;
    this.keyOfWord = keyOfWord;
    size = view instanceof View.Whole ? keyOfWord.length : keys.size();
  }

  /** The index of no words. */
  public static ViewIndex empty(View view) {
    return new ViewIndex(view, new Vocabulary(), new int[0]);
  }

  /** For a lexicon that starts with this index's words. Their keys stay. */
  public ViewIndex extendedTo(Lexicon lexicon) {
    Vocabulary allKeys = keys.copy();
    int[] ofWord = Arrays.copyOf(keyOfWord, lexicon.size());
    for (int id = keyOfWord.length; id < ofWord.length; id++) {
      // Whole words are numbered by the lexicon already.
      ofWord[id] =
          view instanceof View.Whole ? id : allKeys.add(view.apply(lexicon.word(id).form()));
    }
    return new ViewIndex(view, allKeys, ofWord);
  }

  /** The keys that some of these words have. */
  public Renumbering keysOf(Renumbering words) {
    BitSet used = new BitSet(size);
    words.select(keyOfWord).forEach(used::set);
    return new Renumbering(size, used::get);
  }

  /** Only these words, and their {@link #keysOf keys}. */
  public ViewIndex keeping(Renumbering words, Renumbering keptKeys) {
    return new ViewIndex(
        view, keys.filter(keptKeys::keeps), words.select(keyOfWord).map(keptKeys::now).toArray());
  }

  /** The number of keys. It is also the key of all that training never saw. */
  public int size() {
    return size;
  }

  /** The number of words in the lexicon. */
  public int words() {
    return keyOfWord.length;
  }

  public int keyOfId(int wordId) {
    return keyOfWord[wordId];
  }

  /** The key of any word: an unknown word may well have a known stem or prefix. */
  public int key(Word word) {
    if (word.isKnown()) {
      return keyOfWord[word.id()];
    }
    int key = keys.id(view.apply(word.form()));
    return key == Vocabulary.UNKNOWN ? size : key;
  }

  public void write(BinaryOutput out) throws IOException {
    view.write(out);
    keys.write(out);
    out.writeInts(keyOfWord);
  }

  public static ViewIndex read(BinaryInput in) throws IOException {
    return new ViewIndex(View.read(in), Vocabulary.read(in), in.readInts());
  }
}
