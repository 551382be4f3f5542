package dev.keelson.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds the name that someone most likely meant. */
public final class Suggestions {
  private Suggestions() {}

  /** Gives {@code ; did you mean "length"?} if one of the names is close to what was typed. */
  public static Optional<String> didYouMean(String typed, Collection<String> names) {
    String lower = typed.toLowerCase(Locale.ROOT);
    int allowed = Math.min(3, (typed.length() + 1) / 3);
    return names.stream()
        .filter(name -> Math.abs(name.length() - lower.length()) <= allowed)
        .filter(name -> edits(lower, name) <= allowed)
        .min(Comparator.comparingInt(name -> edits(lower, name)))
        .map(name -> "; did you mean " + Excerpts.quote(name) + "?");
  }

  /**
   * Returns the edit distance, in which an insertion, a deletion, a replacement and a swap of
   * neighbours each count one.
   */
  private static int edits(String typed, String name) {
    String meant = name.toLowerCase(Locale.ROOT);
    int[][] cost = new int[typed.length() + 1][meant.length() + 1];
    for (int i = 0; i <= typed.length(); i++) {
      for (int j = 0; j <= meant.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (typed.charAt(i - 1) == meant.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && typed.charAt(i - 1) == meant.charAt(j - 2)
            && typed.charAt(i - 2) == meant.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[typed.length()][meant.length()];
  }
}
