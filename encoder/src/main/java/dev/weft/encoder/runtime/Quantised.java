package dev.weft.encoder.runtime;

/**
 * A matrix as bytes, with a scale for each row.
 *
 * @param steps row after row
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Quantised(byte[] steps, float[] scales) {
  /** The largest number of each row becomes {@code most} steps. */
  static Quantised of(float[] numbers, int columns, int most) {
    Quantised matrix = new Quantised(new byte[numbers.length], new float[numbers.length / columns]);
    for (int row = 0; row < matrix.scales.length; row++) {
      float largest = Float.MIN_NORMAL * most;
      for (int at = row * columns; at < (row + 1) * columns; at++) {
        largest = Math.max(largest, Math.abs(numbers[at]));
      }
      matrix.scales[row] = largest / most;
      for (int at = row * columns; at < (row + 1) * columns; at++) {
        matrix.steps[at] = (byte) Math.round(numbers[at] / matrix.scales[row]);
      }
    }
    return matrix;
  }

  /** The steps, column after column. */
  byte[] turned() {
    byte[] turned = new byte[steps.length];
    int columns = steps.length / scales.length;
    for (int at = 0; at < steps.length; at++) {
      turned[at % columns * scales.length + at / columns] = steps[at];
    }
    return turned;
  }
}
