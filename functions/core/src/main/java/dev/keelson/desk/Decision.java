package dev.keelson.desk;

import dev.keelson.call.Instruction;
import org.jspecify.annotations.Nullable;

/**
 * A strategy's decision to act.
 *
 * @deprecated kept for programs that were written against earlier releases
 */
@Deprecated
public record Decision(
    String strategy, long at, long period, boolean stop, @Nullable Instruction instruction) {
  public Decision(String strategy, long at, long period, boolean stop) {
    this(strategy, at, period, stop, null);
  }
}
