package dev.weft.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Random;

/** Random damage to a file, for property tests. */
public final class Damage {
  private static final byte[] SIGNIFICANT = "\t\n\r \"'|,;:<>&{}[]()-?09\\\0".getBytes(UTF_8);

  private Damage() {}

  public static byte[] of(byte[] bytes, Random random) {
    byte[] damaged =
        random.nextInt(4) == 0
            ? Arrays.copyOf(bytes, 1 + random.nextInt(bytes.length))
            : bytes.clone();
    for (int hits = random.nextInt(4); hits >= 0; hits--) {
      damaged[random.nextInt(damaged.length)] =
          random.nextBoolean()
              ? (byte) random.nextInt()
              : SIGNIFICANT[random.nextInt(SIGNIFICANT.length)];
    }
    return damaged;
  }
}
