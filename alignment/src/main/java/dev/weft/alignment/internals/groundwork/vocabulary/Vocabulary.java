package dev.weft.alignment.internals.groundwork.vocabulary;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.chars.CharArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Distinct strings, numbered from 0 in the order that they were added. They share one array, so a
 * large one is quick to read, and a look-up touches little memory. It may be shared once nothing
 * more is added.
 */
public final class Vocabulary {
  /** The id of a string that is not in the vocabulary. */
  public static final int UNKNOWN = -1;

  private char[] chars;
  private int[] starts;
  private int size;

  /** A string's hash in the upper half, and its id plus 1 in the lower. Built on first use. */
  private volatile long @Nullable [] slots;

  public Vocabulary() {
    this(new char[0], new int[1], 0);
  }

  private Vocabulary(char[] chars, int[] starts, int size) {
    this.chars = chars;
    this.starts = starts;
    this.size = size;
  }

  /** A copy that words can be added to. */
  public Vocabulary copy() {
    Vocabulary copy = new Vocabulary(chars.clone(), starts.clone(), size);
    copy.slots = slots().clone();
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
    long[] table = slots();
    int at = slotOf(word, table);
    if (table[at] != 0) {
      return (int) table[at] - 1;
    }
    chars = CharArrays.grow(chars, starts[size] + word.length());
    starts = IntArrays.grow(starts, size + 2);
    word.getChars(0, word.length(), chars, starts[size]);
    starts[size + 1] = starts[size] + word.length();
    table[at] = (long) word.hashCode() << 32 | ++size;
    if (2 * size >= table.length) {
      slots = null;
    }
    return size - 1;
  }

  public int id(String word) {
    long[] table = slots();
    return (int) table[slotOf(word, table)] - 1;
  }

  /**
   * The same for a sentence. It first takes each word for the one in its first slot, with no branch
   * on what it reads, so that the reads of all words wait for memory together.
   */
  public int[] ids(List<String> words) {
    long[] table = slots();
    int[] ids = new int[words.size()];
    for (int k = 0; k < ids.length; k++) {
      ids[k] = (int) table[HashCommon.mix(words.get(k).hashCode()) & (table.length - 1)] - 1;
    }
    for (int k = 0; k < ids.length; k++) {
      if (ids[k] != UNKNOWN && !is(ids[k], words.get(k))) {
        ids[k] = id(words.get(k));
      }
    }
    return ids;
  }

  private int slotOf(String word, long[] table) {
    int hash = word.hashCode();
    int at = HashCommon.mix(hash) & (table.length - 1);
    while (table[at] != 0 && !((int) (table[at] >>> 32) == hash && is((int) table[at] - 1, word))) {
      at = (at + 1) & (table.length - 1);
    }
    return at;
  }

  private boolean is(int id, String word) {
    int start = starts[id];
    if (starts[id + 1] - start != word.length()) {
      return false;
    }
    int differences = 0;
    for (int at = 0; at < word.length(); at++) {
      differences |= chars[start + at] ^ word.charAt(at);
    }
    return differences == 0;
  }

  /** Two threads may both build the same table. */
  private long[] slots() {
    long[] table = slots;
    if (table == null) {
      table = new long[HashCommon.nextPowerOfTwo(2 * size + 8)];
      for (int id = 0; id < size; id++) {
        enter(id, table);
      }
      slots = table;
    }
    return table;
  }

  private void enter(int id, long[] table) {
    int hash = 0;
    for (int at = starts[id]; at < starts[id + 1]; at++) {
      hash = 31 * hash + chars[at];
    }
    int at = HashCommon.mix(hash) & (table.length - 1);
    while (table[at] != 0) {
      at = (at + 1) & (table.length - 1);
    }
    table[at] = (long) hash << 32 | (id + 1);
  }

  public String word(int id) {
    return new String(chars, starts[Objects.checkIndex(id, size)], starts[id + 1] - starts[id]);
  }

  /** Orders two words as {@link String#compareTo} does. */
  public int compare(int one, int other) {
    return Arrays.compare(
        chars, starts[one], starts[one + 1], chars, starts[other], starts[other + 1]);
  }

  public int size() {
    return size;
  }

  public void write(BinaryOutput out) throws IOException {
    out.writeInt(size);
    for (int id = 0; id < size; id++) {
      out.writeChars(chars, starts[id], starts[id + 1]);
    }
  }

  public static Vocabulary read(BinaryInput in) throws IOException {
    int[] starts = new int[in.readLength(Integer.BYTES) + 1];
    char[] chars = new char[0];
    for (int id = 0; id < starts.length - 1; id++) {
      starts[id + 1] = starts[id] + in.readLength(Character.BYTES);
      chars = CharArrays.grow(chars, starts[id + 1]);
      in.readChars(chars, starts[id], starts[id + 1]);
    }
    return new Vocabulary(
        CharArrays.trim(chars, starts[starts.length - 1]), starts, starts.length - 1);
  }
}
