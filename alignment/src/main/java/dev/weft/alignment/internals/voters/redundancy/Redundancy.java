package dev.weft.alignment.internals.voters.redundancy;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How redundant words are chosen (Gangadharaiah 2011).
 *
 * @param weights of entropy, NULL probability, number of translations and share of translations
 *     that are no constraint; they sum to 1
 * @param topN how many words are removed
 */
public record Redundancy(List<Float> weights, int topN) {
  /** The number of features. */
  public static final int FEATURES = 4;

  /** The setting of an untuned model. */
  public static final Redundancy DEFAULT = new Redundancy(List.of(0.2f, 0.6f, 0.2f, 0f), 5);

  /** The settings one step away on the paper's grid: 0.2 of weight moved, or another N. */
  public List<Redundancy> neighbours() {
    List<Redundancy> near = new ArrayList<>();
    for (int from = 0; from < FEATURES; from++) {
      for (int to = 0; to < FEATURES && weights.get(from) > 0.1f; to++) {
        if (to != from) {
          List<Float> moved = new ArrayList<>(weights);
          moved.set(from, Math.round(5 * weights.get(from) - 1) / 5f);
          moved.set(to, Math.round(5 * weights.get(to) + 1) / 5f);
          near.add(new Redundancy(List.copyOf(moved), topN));
        }
      }
    }
    IntStream.of(1, 2, 5, 10, 20, 42)
        .filter(n -> n != topN)
        .forEach(n -> near.add(new Redundancy(weights, n)));
    return near;
  }

  void write(BinaryOutput out) throws IOException {
    out.writeList(weights, (weight, to) -> to.writeFloat(weight));
    out.writeInt(topN);
  }

  static Redundancy read(BinaryInput in) throws IOException {
    return new Redundancy(in.readList(BinaryInput::readFloat), in.readInt());
  }
}
