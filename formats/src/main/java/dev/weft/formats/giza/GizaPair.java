package dev.weft.formats.giza;

import dev.weft.alignment.links.Links;
import dev.weft.alignment.text.Tokenizer;
import dev.weft.alignment.text.Tokens;
import dev.weft.alignment.text.WordForm;
import dev.weft.formats.text.Decimals;
import dev.weft.formats.text.Words;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One pair of an {@code A3.final} file.
 *
 * @param listed the words that each carry a list of positions, as in {@code house ({ 2 3 })}
 * @param plain the words at those positions, which count from 1
 * @param links with the index into {@code listed} first
 */
public record GizaPair(List<String> listed, List<String> plain, Links links) {
  /** How the first of a pair's three lines starts. */
  public static final String HEADER = "# Sentence pair";

  /** Reads the other two; throws {@link IllegalArgumentException} if they are malformed. */
  public static GizaPair parse(String plainLine, String listedLine) {
    List<String> plain = Tokenizer.SPACES.split(plainLine).asList();
    Deque<String> items = new ArrayDeque<>(Tokenizer.SPACES.split(listedLine).asList());
    List<String> words = new ArrayList<>();
    Links.Builder links = new Links.Builder();
    while (!items.isEmpty()) {
      words.add(items.pop());
      if (!"({".equals(items.poll())) {
        throw new IllegalArgumentException(
            "expected \"({\" after the word \"" + words.get(words.size() - 1) + "\"");
      }
      for (String item = items.poll(); !"})".equals(item); item = items.poll()) {
        if (item == null
            || !item.matches("[1-9]\\d{0,4}")
            || Integer.parseInt(item) > plain.size()) {
          throw new IllegalArgumentException(
              "expected \"})\" or a position from 1 to "
                  + plain.size()
                  + "; found "
                  + (item == null ? "the end of the line" : item));
        }
        if (words.size() > 1) {
          links.add(words.size() - 2, Integer.parseInt(item) - 1);
        }
      }
    }
    if (words.isEmpty() || !words.get(0).equals("NULL")) {
      throw new IllegalArgumentException("the third line of a pair must start with NULL");
    }
    return new GizaPair(words.subList(1, words.size()), plain, links.build());
  }

  /**
   * How many of the words are those of two sentences, or -1 if this is another pair. GIZA cuts long
   * sentences short, and the corpus may differ from its input in case or encoding.
   */
  public int fit(Tokens forListed, Tokens forPlain) {
    if (listed.size() > forListed.size() || plain.size() > forPlain.size()) {
      return -1;
    }
    int same = matches(listed, forListed) + matches(plain, forPlain);
    boolean sameLengths = listed.size() == forListed.size() && plain.size() == forPlain.size();
    return (sameLengths ? 4 : 2) * same >= listed.size() + plain.size() ? same : -1;
  }

  /** Whether the other is the same two sentences in the opposite direction. */
  public boolean isReverseOf(GizaPair other) {
    return fit(Tokens.given("", other.plain), Tokens.given("", other.listed)) >= 0
        || other.fit(Tokens.given("", plain), Tokens.given("", listed)) >= 0;
  }

  String format(long number, float score) {
    StringBuilder text = new StringBuilder(HEADER);
    text.append(" (").append(number).append(") source length ").append(listed.size());
    text.append(" target length ").append(plain.size());
    text.append(" alignment score : ").append(Decimals.fourPlaces(score)).append('\n');
    text.append(Words.joined(plain)).append(" \n");
    BitSet unlinked = new BitSet();
    unlinked.set(0, plain.size());
    IntStream.range(0, links.size()).forEach(k -> unlinked.clear(links.target(k)));
    text.append("NULL ({ ");
    unlinked.stream().forEach(j -> text.append(j + 1).append(' '));
    text.append("}) ");
    for (int i = 0, k = 0; i < listed.size(); i++) {
      text.append(Words.joined(listed.subList(i, i + 1))).append(" ({ ");
      for (; k < links.size() && links.source(k) == i; k++) {
        text.append(links.target(k) + 1).append(' ');
      }
      text.append("}) ");
    }
    return text.append('\n').toString();
  }

  private static int matches(List<String> words, Tokens tokens) {
    return (int)
        IntStream.range(0, words.size())
            .filter(k -> WordForm.of(words.get(k)).equals(WordForm.of(tokens.get(k))))
            .count();
  }
}
