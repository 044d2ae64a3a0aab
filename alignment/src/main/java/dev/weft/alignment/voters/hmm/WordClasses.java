package dev.weft.alignment.voters.hmm;

import dev.weft.alignment.groundwork.binary.BinaryInput;
import dev.weft.alignment.groundwork.binary.BinaryOutput;
import dev.weft.alignment.groundwork.corpus.Lexicon;
import dev.weft.alignment.groundwork.corpus.Word;
import dev.weft.alignment.groundwork.views.View;
import dev.weft.alignment.text.Vocabulary;
import java.io.IOException;
import java.util.Arrays;

/**
 * The classes on which jumps depend: one for each frequent word, and for the others their ending,
 * which stands in for a part of speech.
 */
final class WordClasses {
  /** The class of the start and the end of a sentence. */
  static final int BOUNDARY = 0;

  private static final int OTHER = 1;
  private static final int MIN_FREQUENCY = 6;
  private static final int MAX_WORDS = 2000;
  private static final int MAX_ENDINGS = 1000;
  private static final View ENDING = new View.Suffix(2, 2);

  private final int words;
  private final Vocabulary endings;
  private final int[] classOfWord;
  final int size;

  private WordClasses(int words, Vocabulary endings, int[] classOfWord) {
    this.words = words;
    this.endings = endings;
    this.classOfWord = classOfWord;
    size = OTHER + 1 + words + endings.size();
  }

  /** A lexicon lists its commonest words first. */
  static WordClasses of(Lexicon lexicon) {
    int words = 0;
    while (words < Math.min(MAX_WORDS, lexicon.size())
        && lexicon.word(words).frequency() >= MIN_FREQUENCY) {
      words++;
    }
    Vocabulary endings = new Vocabulary();
    for (int id = words; id < lexicon.size() && endings.size() < MAX_ENDINGS; id++) {
      endings.add(ENDING.apply(lexicon.word(id).form()));
    }
    WordClasses classes = new WordClasses(words, endings, new int[lexicon.size()]);
    Arrays.setAll(
        classes.classOfWord,
        id -> id < classes.words ? OTHER + 1 + id : classes.byEnding(lexicon.word(id)));
    return classes;
  }

  int of(Word word) {
    return word.isKnown() ? classOfWord[word.id()] : byEnding(word);
  }

  private int byEnding(Word word) {
    int ending = endings.id(ENDING.apply(word.form()));
    return ending == Vocabulary.UNKNOWN ? OTHER : OTHER + 1 + words + ending;
  }

  void write(BinaryOutput out) throws IOException {
    out.writeInt(words);
    endings.write(out);
    out.writeInts(classOfWord);
  }

  static WordClasses read(BinaryInput in) throws IOException {
    return new WordClasses(in.readInt(), Vocabulary.read(in), in.readInts());
  }
}
