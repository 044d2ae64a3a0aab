package dev.weft.alignment.internals.groundwork.settings;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The value of each {@link Setting} in one model, and of each weight of a label's cues. A model
 * stores those that differ from their first values, so one that has none is still a model of
 * release 0.2.0, byte for byte. Immutable.
 */
public final class Settings {
  /** Of the layout, and of the list of names: a release that adds a setting raises it. */
  public static final int VERSION = 1;

  /** Those of a model that stores none. */
  public static final Settings FIRST = new Settings(Map.of());

  /** What a training from nothing starts with. To change a setting, add a {@link #with} here. */
  public static final Settings FOR_NEW_MODELS =
      FIRST
          .with(Setting.FIXED_SCORE_IS_CAPPED.name(), 1)
          .with(Setting.NAME_SLOPE.name(), 6)
          .with(Setting.SURE_DIRECTION.name(), 0.9)
          .with(Setting.COMMON_WORD.name(), 100)
          .with(Setting.SETTLED_BELIEF.name(), 0.97);

  private final Map<String, Double> changed;
  private final double[] values;

  private Settings(Map<String, Double> changed) {
    this.changed = new TreeMap<>(changed);
    values =
        Stream.of(Setting.values())
            .mapToDouble(one -> changed.getOrDefault(one.name(), one.first))
            .toArray();
  }

  /** With another value for a {@link Setting}, or for a cue, by its name. */
  public Settings with(String name, double value) {
    Map<String, Double> more = new HashMap<>(changed);
    more.put(name, value);
    return new Settings(more);
  }

  public float of(Setting setting) {
    return (float) exactly(setting);
  }

  /** For a value that is no {@link Setting}, and has its first value elsewhere. */
  public float of(String name, float first) {
    return changed.getOrDefault(name, (double) first).floatValue();
  }

  @SuppressWarnings("EnumOrdinal") // The array is made from the same enum, and inner loops read it.
  public double exactly(Setting setting) {
    return values[setting.ordinal()];
  }

  public int whole(Setting setting) {
    return (int) exactly(setting);
  }

  /** Whether there is nothing to store. */
  public boolean areTheFirst() {
    return changed.isEmpty();
  }

  public void write(BinaryOutput out) throws IOException {
    out.writeMap(changed, (value, to) -> to.writeLong(Double.doubleToLongBits(value)));
  }

  public static Settings read(BinaryInput in) throws IOException {
    return new Settings(in.readMap(from -> Double.longBitsToDouble(from.readLong())));
  }
}
