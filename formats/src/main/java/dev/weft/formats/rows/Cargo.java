package dev.weft.formats.rows;

import dev.weft.alignment.transfer.Label;
import dev.weft.alignment.transfer.Labels;
import java.util.List;

/** The labels on the source of a row, and how its target is written once they are placed. */
public interface Cargo {

  Labels labels();

  /** What the user should know of the source's markup, or of these places for it. */
  default List<String> warnings(List<Label> placed) {
    return List.of();
  }

  /** The target as it is to be written, with the labels at these places. */
  String deliver(List<Label> placed);

  /** Labels that came as offsets, and so leave the target as it is. */
  record Bare(Labels labels, String target) implements Cargo {
    public static final Bare NONE = new Bare(Labels.NONE, "");

    @Override
    public String deliver(List<Label> placed) {
      return target;
    }
  }
}
