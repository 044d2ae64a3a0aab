package dev.weft.alignment.internals.hmm;

import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.counts.Gathering;
import dev.weft.alignment.internals.groundwork.settings.Setting;
import dev.weft.alignment.internals.groundwork.settings.Settings;
import dev.weft.alignment.internals.groundwork.vectors.Loops;
import java.util.stream.IntStream;

/**
 * Scratch space for one sentence under one view. Words with the same key share a slot, and those of
 * the rare words come first.
 */
final class SentenceKeys {
  private static final int ROOM = HmmAligner.MAX_LENGTH + Loops.LANES;

  private static final int[] IN_ORDER = IntStream.range(0, ROOM).toArray();

  // By position.
  final int[] keyAt = new int[ROOM];
  final int[] slots = new int[ROOM];

  /** The root of 1 / count(e). */
  final float[] asGiven = new float[ROOM];

  /** The root of 1 / t(e|NULL). */
  final float[] asEmitted = new float[ROOM];

  // By slot.
  final int[] keys = new int[ROOM];

  /** The one position with this key whose column is looked up. */
  final int[] last = new int[ROOM];

  final float[] repeats = new float[ROOM];
  final float[] ownLinked = new float[ROOM];

  /** The positions of the rare words, and then those of the common ones. */
  final int[] order = new int[ROOM];

  /** By position: 1 for a common word, and else 0. */
  final float[] common = new float[ROOM];

  int length;
  int distinct;
  int rareWords;
  int rareSlots;

  /** For each key of the largest view so far, its slot plus 1; all zero between calls. */
  private short[] slotOfKey = new short[0];

  /** Under the first view, which also tells the common words: those with so many occurrences. */
  void begin(Sentence sentence, KeyCounts side, float least) {
    length = sentence.length();
    findKeys(sentence, side);
    rareWords = 0;
    for (int at = 0, back = length - 1; at < length; at++) {
      int isRare = Float.floatToRawIntBits(side.occurrences[keyAt[at]] - least) >>> 31;
      order[rareWords] = at;
      order[back] = at;
      rareWords += isRare;
      back -= 1 - isRare;
      common[at] = 1 - isRare;
    }
    findSlots();
  }

  /** The same sentence under a further view. */
  void load(Sentence sentence, KeyCounts side) {
    findKeys(sentence, side);
    findSlots();
  }

  private void findKeys(Sentence sentence, KeyCounts side) {
    if (slotOfKey.length <= side.index.size()) {
      slotOfKey = new short[side.index.size() + 1];
    }
    for (int at = 0; at < length; at++) {
      keyAt[at] = side.index.key(sentence.word(at));

      repeats[at] = 0;
      ownLinked[at] = 0;
    }
  }

  private void findSlots() {
    rareSlots = enter(0, rareWords, 0);
    distinct = enter(rareWords, length, rareSlots);
    for (int slot = 0; slot < distinct; slot++) {
      slotOfKey[keys[slot]] = 0;
    }
  }

  /** Gives slots to a stretch of the order, and returns how many there are then. */
  private int enter(int first, int end, int taken) {
    int size = taken;
    for (int k = first; k < end; k++) {
      int at = order[k];
      int key = keyAt[at];
      int known = slotOfKey[key] - 1;
      int isNew = known >>> 31;
      int slot = known + isNew * (size + 1);
      size += isNew;
      slotOfKey[key] = (short) (slot + 1);
      keys[slot] = key;
      slots[at] = slot;
      last[slot] = at;
      repeats[slot]++;
    }
    return size;
  }

  /** These slots, each at its number. */
  Gathering.Keys asRows(int first, int end) {
    return new Gathering.Keys(keys, IN_ORDER, first, end);
  }

  /** So many slots, each at its {@link #last} position. */
  Gathering.Keys asColumns(int count) {
    return new Gathering.Keys(keys, last, 0, count);
  }

  /** Finds {@link #asGiven} and {@link #asEmitted}, without this pair's share of the counts. */
  void weigh(KeyCounts side, KeyCounts other, boolean seen, Settings settings) {
    float nullSmoothing = settings.of(Setting.NULL_SMOOTHING);
    float linkedFloor = settings.of(Setting.LINK_SMOOTHING) * other.index.size();
    float allUnlinked = side.totalUnlinked + nullSmoothing * side.index.size();
    for (int at = 0; at < length; at++) {
      int slot = slots[at];
      float linked = side.linked[keyAt[at]] - ownLinked[slot];
      float unlinked = side.occurrences[keyAt[at]] - (seen ? repeats[slot] : 0) - linked;
      asGiven[at] = (float) Math.sqrt(1 / (0.5f * (linked + Math.abs(linked)) + linkedFloor));
      asEmitted[at] =
          (float) Math.sqrt(allUnlinked / (0.5f * (unlinked + Math.abs(unlinked)) + nullSmoothing));
    }
  }
}
