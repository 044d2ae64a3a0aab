package dev.weft.alignment.internals.phrases;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import java.io.IOException;
import java.util.Arrays;

/** When translation spans change the links. Otherwise they are only reported. */
public enum Repair {
  NEVER(0),
  ALWAYS(1),
  /** Where the votes are only yes or no. A vote of probabilities gains nothing by it. */
  WHERE_IT_GAINS(2);

  private final int code;

  Repair(int code) {
    this.code = code;
  }

  public boolean appliesTo(boolean probabilities) {
    return this == ALWAYS || (this == WHERE_IT_GAINS && !probabilities);
  }

  public void write(BinaryOutput out) throws IOException {
    out.writeInt(code);
  }

  public static Repair read(BinaryInput in) throws IOException {
    int code = in.readInt();
    return Arrays.stream(values())
        .filter(repair -> repair.code == code)
        .findFirst()
        .orElseThrow(() -> new IOException("unknown kind of span repair " + code));
  }
}
