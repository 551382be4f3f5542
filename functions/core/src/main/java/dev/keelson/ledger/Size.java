package dev.keelson.ledger;

import java.math.BigDecimal;

/** How much an order is for. */
public record Size(Unit unit, BigDecimal amount) {
  /** What the amount counts. */
  public enum Unit {
    BASE,
    QUOTE,
    /**
     * A percentage of the free cash for a buy, fee included, and of the free position for a sale.
     */
    PERCENT
  }
}
