package org.epionset.testing;

import java.util.Arrays;
import java.util.Random;

/** Random harm to a valid record, which gets further into a decoder than random bytes do. */
public final class Damage {
  private Damage() {}

  public static byte[] of(byte[] valid, Random random) {
    byte[] bytes =
        Arrays.copyOf(
            valid, random.nextInt(4) == 0 ? 1 + random.nextInt(valid.length + 8) : valid.length);
    for (int hits = 1 + random.nextInt(3); hits > 0; hits--) {
      bytes[random.nextInt(bytes.length)] =
          random.nextBoolean() ? (byte) random.nextInt(256) : valid[random.nextInt(valid.length)];
    }
    return bytes;
  }
}
