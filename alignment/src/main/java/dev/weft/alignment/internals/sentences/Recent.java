package dev.weft.alignment.internals.sentences;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.function.IntFunction;

/** Values by number, each made on first use and kept until a search has passed it. */
final class Recent<V> {
  private final Int2ObjectMap<V> values = new Int2ObjectOpenHashMap<>();
  private final IntFunction<V> maker;
  private int first = Integer.MAX_VALUE;

  Recent(IntFunction<V> maker) {
    this.maker = maker;
  }

  V get(int number) {
    V value = values.get(number);
    if (value == null) {
      value = maker.apply(number);
      values.put(number, value);
      first = Math.min(first, number);
    }
    return value;
  }

  void forgetBefore(int number) {
    for (; first < number; first++) {
      values.remove(first);
    }
  }
}
