package dev.keelson.api;

import dev.keelson.health.Problem;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Position;
import dev.keelson.market.Symbol;
import dev.keelson.run.Run;
import dev.keelson.storage.Conflict;
import dev.keelson.venue.Exchange;
import dev.keelson.venue.Exchanges;
import java.time.Clock;
import java.util.List;

/** A person who has seen an order fill on the exchange's site has counted it already. */
record UnseenFills(Exchanges exchanges, Clock clock) {
  private static final long PATIENCE = 10_000;

  /** Throws if the run may yet book a fill that has already happened. */
  void ruleOut(Run run, Position position) {
    List<Order> resting =
        position.all(order -> order.status() == Order.Status.OPEN && order.placement() != null);
    if (resting.isEmpty()) {
      return;
    }
    Symbol symbol = position.symbol();
    if (!follows(run, symbol)) {
      throw new Conflict(
          "the run is stopped or failing, and order "
              + resting.get(0).id()
              + " may have traded unseen, which would be counted twice; get the run going, or end the order on the exchange and settle it");
    }
    Exchange exchange = exchanges.open(run.settings().exchange());
    List<Order> latest =
        exchange.broker(symbol, exchange.market(symbol), clock.millis() + PATIENCE).follow(resting);
    for (int i = 0; i < resting.size(); i++) {
      if (latest.get(i).fill().quantity().compareTo(resting.get(i).fill().quantity()) > 0) {
        throw new Conflict(
            "order "
                + resting.get(i).id()
                + " has just traded, which would be counted twice; look at the run again in a minute");
      }
    }
  }

  private static boolean follows(Run run, Symbol symbol) {
    return run.controls().running()
        && run.problems().stream()
            .filter(problem -> problem.kind() == Problem.Kind.CYCLE)
            .allMatch(problem -> problem.symbol() != null && !problem.symbol().equals(symbol));
  }
}
