package dev.weft.alignment.internals.groundwork.corpus;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One language's half of a training corpus, as word ids. Immutable. */
public final class Side {
  private final Lexicon lexicon;
  private final int[] ids;
  private final int[] starts;

  Side(Lexicon lexicon, int[] ids, int[] starts) {
    this.lexicon = lexicon;
    this.ids = ids;
    this.starts = starts;
  }

  /** These sentences in this order, with a lexicon of their own. */
  public static Side of(Stream<List<String>> sentences) {
    SideBuilder side = new SideBuilder();
    sentences.forEachOrdered(sentence -> side.add(side.lookUp(sentence)));
    return side.build(IntStream.range(0, side.sentences()).toArray());
  }

  public Lexicon lexicon() {
    return lexicon;
  }

  public int sentences() {
    return starts.length - 1;
  }

  public int tokens() {
    return starts[sentences()];
  }

  /** Where a sentence starts among all tokens; one past the last sentence gives their number. */
  public int start(int sentence) {
    return starts[sentence];
  }

  public int length(int sentence) {
    return starts[sentence + 1] - starts[sentence];
  }

  /** The word id of a token, counted over the whole corpus. */
  public int id(int token) {
    return ids[token];
  }

  public Sentence sentence(int number) {
    Word[] words = new Word[length(number)];
    for (int k = 0; k < words.length; k++) {
      words[k] = lexicon.word(ids[starts[number] + k]);
    }
    return new Sentence(words);
  }

  /** This text in the ids of a lexicon that has all its words. */
  Side in(Lexicon larger) {
    if (larger == lexicon) {
      return this;
    }
    int[] newIds = lexicon.words().mapToInt(word -> larger.lookUp(word.form()).id()).toArray();
    return new Side(
        larger, Arrays.stream(ids, 0, tokens()).map(id -> newIds[id]).toArray(), starts);
  }

  /** How often each word of the lexicon occurs in this text. */
  public int[] frequencies() {
    int[] counts = new int[lexicon.size()];
    for (int token = 0; token < tokens(); token++) {
      counts[ids[token]]++;
    }
    return counts;
  }

  /** Only these sentences, with a lexicon of their own. */
  Side keeping(int[] sentences) {
    int[] newStarts = new int[sentences.length + 1];
    int[] newIds = new int[Arrays.stream(sentences).map(this::length).sum()];
    for (int k = 0; k < sentences.length; k++) {
      System.arraycopy(ids, starts[sentences[k]], newIds, newStarts[k], length(sentences[k]));
      newStarts[k + 1] = newStarts[k] + length(sentences[k]);
    }
    int[] frequencies = new Side(lexicon, newIds, newStarts).frequencies();
    Renumbering kept = new Renumbering(frequencies.length, id -> frequencies[id] > 0);
    Arrays.setAll(newIds, token -> kept.now(newIds[token]));
    return new Side(lexicon.recounted(kept, frequencies), newIds, newStarts);
  }

  /** This text with each sentence reduced to the given positions, in their order. */
  public Side select(List<int[]> positions) {
    int[] newStarts = new int[starts.length];
    int[] newIds = new int[positions.stream().mapToInt(kept -> kept.length).sum()];
    for (int n = 0, at = 0; n < sentences(); n++) {
      for (int position : positions.get(n)) {
        newIds[at++] = ids[starts[n] + position];
      }
      newStarts[n + 1] = at;
    }
    return new Side(lexicon, newIds, newStarts);
  }

  /** A text whose sentence k is those from {@code firsts[k]} up to {@code ends[k]}, joined. */
  public Side joined(int[] firsts, int[] ends) {
    IntArrayList newIds = new IntArrayList();
    int[] newStarts = new int[firsts.length + 1];
    for (int k = 0; k < firsts.length; k++) {
      newIds.addElements(
          newIds.size(), ids, starts[firsts[k]], starts[ends[k]] - starts[firsts[k]]);
      newStarts[k + 1] = newIds.size();
    }
    return new Side(lexicon, newIds.toIntArray(), newStarts);
  }

  /** A stretch of its sentences, with the same lexicon. */
  Side slice(int first, int end) {
    return first == 0 && end == sentences()
        ? this
        : new Side(
            lexicon,
            Arrays.copyOfRange(ids, starts[first], starts[end]),
            Arrays.stream(starts, first, end + 1).map(start -> start - starts[first]).toArray());
  }
}
