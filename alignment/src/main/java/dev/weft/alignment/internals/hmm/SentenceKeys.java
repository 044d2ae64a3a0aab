package dev.weft.alignment.internals.hmm;

import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.settings.Setting;
import dev.weft.alignment.internals.groundwork.settings.Settings;
import dev.weft.alignment.internals.groundwork.vectors.Loops;

/** Scratch space for one sentence under one view. Words with the same key share a slot. */
final class SentenceKeys {
  private static final int ROOM = HmmAligner.MAX_LENGTH + Loops.LANES;

  // By position.
  final int[] keyAt = new int[ROOM];
  final int[] slots = new int[ROOM];

  /** The position before it that has the same key, or -1. */
  final int[] earlier = new int[ROOM];

  /** The root of 1 / count(e). */
  final float[] asGiven = new float[ROOM];

  /** The root of 1 / t(e|NULL). */
  final float[] asEmitted = new float[ROOM];

  // By slot.
  final int[] keys = new int[ROOM];
  final int[] last = new int[ROOM];
  final float[] repeats = new float[ROOM];
  final float[] ownLinked = new float[ROOM];

  int length;
  int distinct;

  /** For each key of the largest view so far, its slot plus 1; all zero between calls. */
  private short[] slotOfKey = new short[0];

  void load(Sentence sentence, KeyCounts side) {
    if (slotOfKey.length <= side.index.size()) {
      slotOfKey = new short[side.index.size() + 1];
    }
    length = sentence.length();
    for (int at = 0; at < length; at++) {
      keyAt[at] = side.index.key(sentence.word(at));
      last[at] = -1;
      repeats[at] = 0;
      ownLinked[at] = 0;
    }
    int size = 0;
    for (int at = 0; at < length; at++) {
      int key = keyAt[at];
      int known = slotOfKey[key] - 1;
      int isNew = known >>> 31;
      int slot = known + isNew * (size + 1);
      size += isNew;
      slotOfKey[key] = (short) (slot + 1);
      keys[slot] = key;
      slots[at] = slot;
      earlier[at] = last[slot];
      last[slot] = at;
      repeats[slot]++;
    }
    distinct = size;
    for (int slot = 0; slot < size; slot++) {
      slotOfKey[keys[slot]] = 0;
    }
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
