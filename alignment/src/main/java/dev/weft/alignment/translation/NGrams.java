package dev.weft.alignment.translation;

import dev.weft.alignment.internals.grammars.LanguageModel;
import java.util.List;

/** A back-off language model for a {@link Translator}, which is filled from outside. */
public final class NGrams {
  /** The most words that an n-gram can have. */
  public static final int ORDER = LanguageModel.ORDER;

  final LanguageModel model = new LanguageModel();

  /** Adds an n-gram, with the natural logarithms of its probability and its back-off weight. */
  public void add(List<String> words, float score, float backoff) {
    model.add(words, score, backoff);
  }
}
