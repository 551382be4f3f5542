package dev.keelson.ledger;

import org.jspecify.annotations.Nullable;

/**
 * A view of a symbol's membership of its run.
 *
 * @deprecated kept for programs that were written against earlier releases
 */
@Deprecated
public record Seat(boolean tagged, boolean leaving, @Nullable String thread) {
  public static final Seat FIRST = new Seat(false, false, null);
  static final Seat AMONG_OTHERS = new Seat(true, false, null);
}
