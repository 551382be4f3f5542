package dev.keelson.ledger;

import dev.keelson.Internal;
import dev.keelson.exits.ExitReason;
import org.jspecify.annotations.Nullable;

/**
 * Who asked for an order. Code tells orders apart by this type, and never by their reason's text.
 */
@Internal
public sealed interface OrderSource {
  /** The text that results and replies give as the order's {@code reason}. */
  String reason();

  /** An outcome of the named strategy. */
  record Strategy(String name) implements OrderSource {
    @Override
    public String reason() {
      return name;
    }
  }

  /**
   * A trade call that the named strategy follows.
   *
   * @param thread identifies the call's message, so that a reply to it can close the position. Null
   *     if nobody can reply
   */
  record Call(String strategy, @Nullable String thread) implements OrderSource {
    @Override
    public String reason() {
      return strategy;
    }
  }

  /** One of the position's exits, or a liquidation. */
  record Exit(ExitReason exit) implements OrderSource {
    @Override
    public String reason() {
      return exit.code();
    }
  }

  /** A person who closes the run. */
  record Manual() implements OrderSource {
    @Override
    public String reason() {
      return ExitReason.CLOSE.code();
    }
  }
}
