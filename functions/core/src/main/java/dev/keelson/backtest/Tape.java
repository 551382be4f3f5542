package dev.keelson.backtest;

import static java.util.Objects.requireNonNull;

import dev.keelson.ledger.Order;
import dev.keelson.market.Symbol;
import dev.keelson.result.Deals;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Sorts a run's fills by market, as its orders come in. */
final class Tape {
  private final List<Deals> deals = new ArrayList<>();
  private final Map<Symbol, Deals> bySymbol = new HashMap<>();

  Tape(Scenario scenario) {
    for (Track track : scenario.tracks()) {
      Deals own = new Deals(track.candles());
      deals.add(own);
      bySymbol.put(track.symbol(), own);
    }
  }

  static List<Deals> of(Scenario scenario, List<Order> orders) {
    Tape tape = new Tape(scenario);
    for (int i = 0; i < orders.size(); i++) {
      tape.add(orders.get(i), i);
    }
    return tape.deals;
  }

  /** The index is the order's among those of the run. */
  void add(Order order, int index) {
    if (order.status() == Order.Status.FILLED) {
      Symbol symbol = order.origin().symbol();
      (symbol == null ? deals.get(0) : requireNonNull(bySymbol.get(symbol))).add(order, index);
    }
  }

  /** In the order of the scenario's tracks. */
  List<Deals> deals() {
    return deals;
  }
}
