package dev.weft.formats.text;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as other tools read them, whatever the locale. */
public final class Decimals {
  private static final MathContext DIGITS = new MathContext(6);

  private Decimals() {}

  public static String fourPlaces(float value) {
    return BigDecimal.valueOf(Math.round(value * 10_000), 4).toPlainString();
  }

  /** Six significant digits, with no exponent. */
  public static String significant(double value) {
    return new BigDecimal(value, DIGITS).stripTrailingZeros().toPlainString();
  }
}
