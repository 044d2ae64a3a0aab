package dev.weft.alignment.internals.groundwork.counts;

/** Logarithms and the logistic function, with the same bits on every machine. */
public final class Logistic {
  private static final float LN_2 = 0.6931472f;

  private Logistic() {}

  public static float sigmoid(float x) {
    return (float) (1 / (1 + StrictMath.exp(-x)));
  }

  /**
   * The exponential of a number between -80 and 80, to within 0.02%, and far quicker than
   * StrictMath.
   */
  public static float roughExp(float x) {
    float powers = x * (1 / LN_2);
    int whole = (int) (powers + 127);
    float part = powers - (whole - 127);
    return Float.intBitsToFloat(whole << 23)
        * (1 + part * (0.695502f + part * (0.22627f + part * 0.078025f)));
  }

  /** The inverse of {@link #sigmoid}, of a probability held between 0.001 and 0.999. */
  public static float logit(float probability) {
    float p = Math.max(1e-3f, Math.min(1 - 1e-3f, probability));
    return roughLog(p / (1 - p));
  }

  /**
   * The natural logarithm of a positive number, to within 0.001, and far quicker than StrictMath.
   */
  public static float roughLog(float x) {
    int bits = Float.floatToRawIntBits(x);
    float mantissa = Float.intBitsToFloat((bits & 0x7FFFFF) | 0x3F800000);
    float z = (mantissa - 1) / (mantissa + 1);
    return ((bits >> 23) - 127) * LN_2 + z * (2 + z * z * (2f / 3 + z * z * 0.4f));
  }
}
