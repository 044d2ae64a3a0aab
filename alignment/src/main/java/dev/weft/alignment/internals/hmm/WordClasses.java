package dev.weft.alignment.internals.hmm;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.corpus.Lexicon;
import dev.weft.alignment.internals.groundwork.corpus.Renumbering;
import dev.weft.alignment.internals.groundwork.corpus.Word;
import dev.weft.alignment.internals.groundwork.views.View;
import dev.weft.alignment.internals.groundwork.vocabulary.Vocabulary;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The classes on which jumps depend: one for each frequent word, and for the others their ending,
 * which stands in for a part of speech.
 */
final class WordClasses {
  /** The class of the start and the end of a sentence. */
  static final int BOUNDARY = 0;

  static final WordClasses NONE = new WordClasses(0, new Vocabulary(), new int[0]);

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

  /**
   * For a lexicon that starts with the words of these classes. They stay while they fit nearly all
   * its frequent words, so that one version of a model differs little from the next.
   */
  WordClasses extendedTo(Lexicon lexicon) {
    List<Word> frequent =
        lexicon
            .words()
            .filter(word -> word.frequency() >= MIN_FREQUENCY)
            .sorted(Comparator.comparingInt(word -> -word.frequency()))
            .limit(MAX_WORDS)
            .toList();
    long unfit = frequent.stream().filter(word -> !hasOwnClass(word)).count();
    if (20 * unfit >= frequent.size()) {
      return of(frequent, lexicon);
    }
    return new WordClasses(words, endings, lexicon.words().mapToInt(this::before).toArray());
  }

  private static WordClasses of(List<Word> frequent, Lexicon lexicon) {
    int[] classOfWord = new int[lexicon.size()];
    for (int rank = 0; rank < frequent.size(); rank++) {
      classOfWord[frequent.get(rank).id()] = OTHER + 1 + rank;
    }
    List<Word> others = lexicon.words().filter(word -> classOfWord[word.id()] == 0).toList();
    Vocabulary endings = new Vocabulary();
    for (int at = 0; at < others.size() && endings.size() < MAX_ENDINGS; at++) {
      endings.add(ENDING.apply(others.get(at).form()));
    }
    WordClasses classes = new WordClasses(frequent.size(), endings, classOfWord);
    others.forEach(word -> classOfWord[word.id()] = classes.byEnding(word));
    return classes;
  }

  /** The class here of a word from a larger lexicon. */
  int before(Word word) {
    return word.id() < classOfWord.length ? classOfWord[word.id()] : byEnding(word);
  }

  private boolean hasOwnClass(Word word) {
    return word.id() < classOfWord.length && isOfOneWord(classOfWord[word.id()]);
  }

  private boolean isOfOneWord(int wordClass) {
    return wordClass > OTHER && wordClass <= OTHER + words;
  }

  /** For each class, the one among earlier classes that is most like it. */
  int[] origins(WordClasses earlier, Lexicon lexicon) {
    int[] origins = IntStream.range(0, size).map(wordClass -> Math.min(wordClass, OTHER)).toArray();
    lexicon
        .words()
        .filter(this::hasOwnClass)
        .forEach(word -> origins[of(word)] = earlier.before(word));
    for (int ending = 0; ending < endings.size(); ending++) {
      origins[OTHER + 1 + words + ending] = earlier.ofEnding(endings.word(ending));
    }
    return origins;
  }

  WordClasses keeping(Renumbering kept) {
    return new WordClasses(words, endings, kept.select(classOfWord).toArray());
  }

  int of(Word word) {
    return word.isKnown() ? classOfWord[word.id()] : byEnding(word);
  }

  private int byEnding(Word word) {
    return ofEnding(ENDING.apply(word.form()));
  }

  private int ofEnding(String text) {
    int ending = endings.id(text);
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
