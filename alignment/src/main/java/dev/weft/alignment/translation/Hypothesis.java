package dev.weft.alignment.translation;

import dev.weft.alignment.internals.grammars.LanguageModel;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;

/**
 * A translation of a span. Its first two words are scored with the context that they have so far,
 * and again when something is put before them.
 *
 * @param words ids of the language model
 */
record Hypothesis(int category, double score, IntList words, List<String> text) {
  static Hypothesis of(
      int category,
      double score,
      List<String> text,
      IntList words,
      LanguageModel model,
      double modelWeight) {
    double sum = 0;
    for (int at = 0; at < words.size(); at++) {
      sum += model.score(wordAt(words, at - 2), wordAt(words, at - 1), words.getInt(at));
    }
    return new Hypothesis(category, score + modelWeight * sum, words, text);
  }

  /** How the language model's score of {@code second} changes when it follows {@code first}. */
  static double gainOfJoining(IntList first, IntList second, LanguageModel model) {
    if (first.isEmpty() || second.isEmpty()) {
      return 0;
    }
    int last = first.getInt(first.size() - 1);
    int next = second.getInt(0);
    double gain =
        model.score(wordAt(first, first.size() - 2), last, next)
            - model.score(LanguageModel.NO_WORD, LanguageModel.NO_WORD, next);
    return second.size() == 1
        ? gain
        : gain
            + model.score(last, next, second.getInt(1))
            - model.score(LanguageModel.NO_WORD, next, second.getInt(1));
  }

  static Hypothesis joined(int category, double score, Hypothesis first, Hypothesis second) {
    IntList words = new IntArrayList(first.words);
    words.addAll(second.words);
    List<String> text = new ArrayList<>(first.text);
    text.addAll(second.text);
    return new Hypothesis(category, score, words, text);
  }

  /** Hypotheses with the same state have the same future, so only the best is kept. */
  IntList state() {
    int size = words.size();
    return IntList.of(
        category,
        wordAt(words, 0),
        wordAt(words, 1),
        wordAt(words, size - 2),
        wordAt(words, size - 1));
  }

  private static int wordAt(IntList words, int at) {
    return at < 0 || at >= words.size() ? LanguageModel.NO_WORD : words.getInt(at);
  }
}
