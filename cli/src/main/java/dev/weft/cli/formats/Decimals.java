package dev.weft.cli.formats;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as other tools read them, whatever the locale. */
public final class Decimals {
  private static final MathContext DIGITS = new MathContext(6);

  private Decimals() {}

  /** Six significant digits, with no exponent. */
  public static String significant(double value) {
    return new BigDecimal(value, DIGITS).stripTrailingZeros().toPlainString();
  }
}
