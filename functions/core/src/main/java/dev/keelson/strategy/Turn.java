package dev.keelson.strategy;

/**
 * A strategy, by its name, on one position.
 *
 * @deprecated as {@link dev.keelson.ledger.Position} is
 */
@Deprecated
public record Turn(String name, Strategy strategy, dev.keelson.ledger.Position position) {
  public String key() {
    return position.key(name);
  }
}
