package dev.keelson.sweep;

import dev.keelson.strategy.Config;
import dev.keelson.text.BadInput;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * The combinations of some axes' values that a sweep tries.
 *
 * @param values one of each axis for each variant, in the grid's order
 */
public record Variants(List<Axis> axes, List<List<BigDecimal>> values) {
  /** The seed of sampling. It is fixed, so that the same command gives the same result. */
  private static final long SEED = 1;

  public static Variants all(List<Axis> axes) {
    return new Variants(axes, Axis.grid(axes));
  }

  /**
   * Returns that many distinct variants, drawn uniformly from a grid of any size. A grid with no
   * more than that is returned whole.
   */
  public static Variants sample(List<Axis> axes, int count) {
    if (count < 1 || count > Axis.MAX_VARIANTS) {
      throw new BadInput("--sample: must be from 1 to 100,000");
    }
    if (axes.stream().mapToDouble(axis -> axis.values().size()).reduce(1, (a, b) -> a * b)
        <= count) {
      return all(axes);
    }
    Random random = new Random(SEED);
    Set<int[]> drawn = new TreeSet<>(Arrays::compare);
    while (drawn.size() < count) {
      drawn.add(axes.stream().mapToInt(axis -> random.nextInt(axis.values().size())).toArray());
    }
    return new Variants(axes, drawn.stream().map(places -> valuesAt(axes, places)).toList());
  }

  /** Returns the config with these values. Throws if they make it invalid. */
  Config apply(Config config, List<BigDecimal> chosen) {
    return Axis.variant(config, axes, chosen);
  }

  private static List<BigDecimal> valuesAt(List<Axis> axes, int[] places) {
    return IntStream.range(0, places.length)
        .mapToObj(i -> axes.get(i).values().get(places[i]))
        .toList();
  }
}
