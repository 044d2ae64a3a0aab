package dev.weft.alignment.internals.groundwork.corpus;

import dev.weft.alignment.internals.groundwork.spelling.Romanizer;
import dev.weft.alignment.internals.groundwork.vocabulary.Vocabulary;
import dev.weft.alignment.text.WordForm;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/** Numbers the tokens of one language as sentences arrive. */
final class SideBuilder {
  private final Vocabulary tokens = new Vocabulary();
  private final Vocabulary forms = new Vocabulary();
  private final IntArrayList wordOfToken = new IntArrayList();
  private final LongArrayList hashOfWord = new LongArrayList();
  private final IntArrayList text = new IntArrayList();
  private final IntArrayList starts = IntArrayList.of(0);
  private long characters;

  /** What it knows of a sentence. Any thread may ask, while nothing is being added. */
  Known lookUp(List<String> sentence) {
    int[] ids = tokens.ids(sentence);
    int all = 0;
    for (int id : ids) {
      all |= id;
    }
    return new Known(sentence, ids, all < 0 ? OptionalLong.empty() : OptionalLong.of(hashOf(ids)));
  }

  /** Appends a sentence that it has looked up, and returns a hash of its word forms. */
  long add(Known sentence) {
    for (int at = 0; sentence.hash.isEmpty() && at < sentence.ids.length; at++) {
      if (sentence.ids[at] == Vocabulary.UNKNOWN) {
        sentence.ids[at] = tokens.add(sentence.tokens.get(at));
        if (sentence.ids[at] == wordOfToken.size()) {
          learn(sentence.tokens.get(at));
        }
      }
    }
    text.addElements(text.size(), sentence.ids);
    starts.add(text.size());
    return sentence.hash.orElseGet(() -> hashOf(sentence.ids));
  }

  private long hashOf(int[] ids) {
    long hash = 0;
    for (int id : ids) {
      hash = HashCommon.mix(hash * 31 + hashOfWord.getLong(wordOfToken.getInt(id)));
    }
    return hash;
  }

  private void learn(String token) {
    String form = WordForm.of(token);
    wordOfToken.add(forms.add(form.equals(token) ? token : form));
    characters += token.length();
    if (forms.size() > hashOfWord.size()) {
      long hash = 0;
      for (int at = 0; at < form.length(); at++) {
        hash = HashCommon.mix(hash + form.charAt(at) + 1);
      }
      hashOfWord.add(hash);
    }
  }

  /** Takes back the last sentence; its tokens stay known but do not reach the lexicon. */
  void removeLast() {
    starts.popInt();
    text.size(starts.topInt());
  }

  int sentences() {
    return starts.size() - 1;
  }

  int tokenCount() {
    return text.size();
  }

  int distinctTokens() {
    return tokens.size();
  }

  /** The total length of the distinct tokens. */
  long characters() {
    return characters;
  }

  /**
   * The sentences in this order. Words are numbered by frequency, so arrival order leaves no trace.
   */
  Side build(int[] order) {
    int[] tokenCounts = new int[tokens.size()];
    int[] formCounts = new int[forms.size()];
    text.forEach(token -> tokenCounts[token]++);
    for (int token = 0; token < tokenCounts.length; token++) {
      formCounts[wordOfToken.getInt(token)] += tokenCounts[token];
    }
    Vocabulary usedForms = new Vocabulary();
    int[] idOfForm = new int[forms.size()];
    for (int form : commonestFirst(forms, formCounts)) {
      idOfForm[form] = usedForms.add(forms.word(form));
    }
    int[] idOfToken = wordOfToken.intStream().map(form -> idOfForm[form]).toArray();
    int[] used = commonestFirst(tokens, tokenCounts);
    Vocabulary usedTokens = new Vocabulary();
    Arrays.stream(used).forEach(token -> usedTokens.add(tokens.word(token)));
    Lexicon lexicon =
        new Lexicon(
            usedTokens,
            Arrays.stream(used).map(token -> idOfToken[token]).toArray(),
            Arrays.stream(used).map(token -> tokenCounts[token]).toArray(),
            usedForms,
            Romanizer.learn(usedForms));
    int[] ids = new int[text.size()];
    int[] newStarts = new int[order.length + 1];
    for (int n = 0, to = 0; n < order.length; n++) {
      for (int at = starts.getInt(order[n]); at < starts.getInt(order[n] + 1); at++) {
        ids[to++] = idOfToken[text.getInt(at)];
      }
      newStarts[n + 1] = to;
    }
    return new Side(lexicon, ids, newStarts);
  }

  private static int[] commonestFirst(Vocabulary words, int[] counts) {
    int[] used = IntStream.range(0, counts.length).filter(id -> counts[id] > 0).toArray();
    IntArrays.quickSort(
        used, (a, b) -> counts[a] != counts[b] ? counts[b] - counts[a] : words.compare(a, b));
    return used;
  }

  /** A sentence with the ids that its tokens have so far, and its hash if all have one. */
  static final class Known {
    private final List<String> tokens;
    private final int[] ids;
    private final OptionalLong hash;

    private Known(List<String> tokens, int[] ids, OptionalLong hash) {
      this.tokens = tokens;
      this.ids = ids;
      this.hash = hash;
    }
  }
}
