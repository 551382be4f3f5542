package dev.keelson.ledger;

import dev.keelson.Internal;
import dev.keelson.exits.ExitReason;
import dev.keelson.exits.Exits;
import dev.keelson.text.Spelled;
import org.jspecify.annotations.Nullable;

/**
 * What an order is for.
 *
 * @param name lets a later order of the same name replace this one
 * @param exits the stop and targets that the position gets when the order fills
 */
public record Purpose(
    @Internal OrderSource source, Effect effect, @Nullable String name, @Nullable Exits exits) {
  /** What the order does to the position, as the position stood when the order was decided. */
  public enum Effect implements Spelled {
    /** Opens the position, increases it or reverses it. */
    ADDS,
    /** Reduces the position at a strategy's request. */
    REDUCES,
    /** Reduces the position to end a loss, or at a person's request. No risk limit refuses it. */
    STOP,
    /** Carries out the position's exits. It reserves nothing, and no risk limit refuses it. */
    EXIT;

    /** Whether such an order protects the run, and so is exempt from its risk limits. */
    public boolean protects() {
      return this == STOP || this == EXIT;
    }
  }

  @Internal
  public Purpose {}

  /**
   * Takes the reason for an exit's code if the effect is {@code EXIT}, and otherwise for a name.
   */
  public Purpose(String reason, Effect effect, @Nullable String name, @Nullable Exits exits) {
    this(sourceOf(reason, effect), effect, name, exits);
  }

  public static Purpose of(ExitReason reason, Effect effect) {
    return new Purpose(new OrderSource.Exit(reason), effect, null, null);
  }

  /** The name of the strategy that placed the order, or the code of the exit. */
  public String reason() {
    return source.reason();
  }

  /**
   * Guesses the purpose of an order of which only the side is known: buys add, and sales reduce.
   */
  @Internal
  public static Purpose guessed(Origin origin, Side side) {
    String[] path = origin.path().split("\\.", -1);
    return new Purpose(
        path.length > 2 && path[0].equals("strategies") ? path[1] : "main",
        side == Side.BUY ? Effect.ADDS : Effect.REDUCES,
        null,
        null);
  }

  private static OrderSource sourceOf(String reason, Effect effect) {
    for (ExitReason exit : ExitReason.values()) {
      if (effect == Effect.EXIT && exit.code().equals(reason)) {
        return new OrderSource.Exit(exit);
      }
    }
    return new OrderSource.Strategy(reason);
  }
}
