package dev.weft.alignment.internals.scoring;

import com.ibm.icu.lang.UCharacter;
import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import it.unimi.dsi.fastutil.longs.LongSets;

/** Compares the numbers of two sides. */
final class Numbers {
  private Numbers() {}

  /** The numbers on one side only, over one more than all the numbers. */
  static float mismatch(Sentence source, Sentence target) {
    LongSet sources = numbers(source);
    LongSet targets = numbers(target);
    int shared =
        sources.isEmpty() ? 0 : (int) sources.longStream().filter(targets::contains).count();
    int all = sources.size() + targets.size() - shared;
    return (all - shared) / (all + 1f);
  }

  /** The values of the runs of digits, in any script. */
  private static LongSet numbers(Sentence sentence) {
    LongSet numbers = LongSets.EMPTY_SET;
    for (int at = 0; at < sentence.length(); at++) {
      if (sentence.word(at).hasDigit()) {
        numbers = numbers.isEmpty() ? new LongOpenHashSet() : numbers;
        addNumbers(sentence.word(at).form(), numbers);
      }
    }
    return numbers;
  }

  private static void addNumbers(String form, LongSet numbers) {
    long value = 0;
    boolean inNumber = false;
    for (int point : (form + " ").codePoints().toArray()) {
      boolean digit = UCharacter.isDigit(point);
      if (inNumber && !digit) {
        numbers.add(value);
      }
      value = digit ? 10 * value + UCharacter.digit(point) : 0;
      inNumber = digit;
    }
  }
}
