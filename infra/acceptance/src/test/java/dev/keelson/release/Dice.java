package dev.keelson.release;

import java.math.BigDecimal;
import java.util.Random;
import java.util.SplittableRandom;

/** Seeded random choices. {@link Random} is specified, so a seed gives the same on every JVM. */
final class Dice {
  private final Random random;

  Dice(int seed) {
    // The first values of Random are alike for seeds that are near each other.
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  /** Both ends are included. */
  int between(int least, int most) {
    return least + random.nextInt(most - least + 1);
  }

  boolean oneIn(int times) {
    return random.nextInt(times) == 0;
  }

  String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  BigDecimal decimal(String... choices) {
    return new BigDecimal(pick(choices));
  }
}
