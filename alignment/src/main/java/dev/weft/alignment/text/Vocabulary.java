package dev.weft.alignment.text;

import dev.weft.alignment.groundwork.binary.BinaryInput;
import dev.weft.alignment.groundwork.binary.BinaryOutput;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Distinct strings, numbered from 0 in the order that they were added. */
public final class Vocabulary {
  /** The id of a string that is not in the vocabulary. */
  public static final int UNKNOWN = -1;

  private final List<String> words = new ArrayList<>();
  private final Object2IntOpenHashMap<String> ids;

  public Vocabulary() {
    this(16);
  }

  private Vocabulary(int expected) {
    ids = new Object2IntOpenHashMap<>(expected, 0.5f);
    ids.defaultReturnValue(UNKNOWN);
  }

  /** A copy that words can be added to. */
  public Vocabulary copy() {
    Vocabulary copy = new Vocabulary(size());
    words.forEach(copy::add);
    return copy;
  }

  /** Those whose id passes a test, in the same order. */
  public Vocabulary filter(IntPredicate kept) {
    Vocabulary fewer = new Vocabulary();
    IntStream.range(0, size()).filter(kept).forEach(id -> fewer.add(word(id)));
    return fewer;
  }

  /** The id of a string, which is added if it is new. Not for a vocabulary that is shared. */
  public int add(String word) {
    int id = ids.putIfAbsent(word, words.size());
    if (id != UNKNOWN) {
      return id;
    }
    words.add(word);
    return words.size() - 1;
  }

  public int id(String word) {
    return ids.getInt(word);
  }

  public String word(int id) {
    return words.get(id);
  }

  public int size() {
    return words.size();
  }

  public void write(BinaryOutput out) throws IOException {
    out.writeStrings(words);
  }

  public static Vocabulary read(BinaryInput in) throws IOException {
    List<String> words = in.readStrings();
    Vocabulary vocabulary = new Vocabulary(words.size());
    words.forEach(vocabulary::add);
    return vocabulary;
  }
}
