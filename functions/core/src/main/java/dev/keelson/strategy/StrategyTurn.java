package dev.keelson.strategy;

import dev.keelson.universe.Member;

/** A strategy on one symbol. In each cycle, every such pair that is due has one turn. */
public record StrategyTurn(String name, Strategy strategy, Member member) {
  /** The key under which the turn is stored while it is deferred. */
  public String key() {
    return member.key(name);
  }
}
