package dev.weft.alignment.glossary;

import dev.weft.alignment.text.Affixes;
import dev.weft.alignment.text.Tokens;
import dev.weft.alignment.text.WordForm;
import dev.weft.alignment.transfer.Label;
import dev.weft.alignment.transfer.Labels;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * A source sentence as the runs of words that could be terms. A run's key is its normalised words,
 * with spaces between them.
 */
public final class Passage {
  private final Tokens words;
  private final List<String> forms;

  public Passage(Tokens tokens) {
    words = Tokens.given(tokens.text(), Affixes.split(tokens));
    forms = words.asList().stream().map(WordForm::of).toList();
  }

  int size() {
    return forms.size();
  }

  String form(int at) {
    return forms.get(at);
  }

  String key(int from, int to) {
    return String.join(" ", forms.subList(from, to));
  }

  /** Whether a word is joined to the next by a hyphen, or is that hyphen. */
  boolean isJoined(int at) {
    return at >= 0
        && at + 1 < size()
        && (form(at).equals("-") || form(at + 1).equals("-"))
        && words.start(at) + words.get(at).length() == words.start(at + 1);
  }

  /** Where these terms occur, each under its key. */
  List<Label> find(Set<String> keys, int maxWords) {
    int[] bounds = words.codePointBounds();
    List<Label> found = new ArrayList<>();
    for (int from = 0; from < size(); from++) {
      for (int to = from + 1;
          to <= Math.min(size(), from + maxWords)
              && bounds[2 * from] >= 0
              && found.size() < Labels.MAX;
          to++) {
        if (bounds[2 * to - 1] >= 0 && keys.contains(key(from, to))) {
          found.add(Label.of(key(from, to), bounds[2 * from], bounds[2 * to - 1]));
        }
      }
    }
    return found;
  }
}
