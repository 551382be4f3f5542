package dev.keelson.audit;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.account.AccountState;
import dev.keelson.history.Transaction;
import dev.keelson.market.Interval;
import dev.keelson.market.Symbol;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The equity of a run and of its backtest, at the same closes. Both start from the run's. */
final class EquityCurves {
  private static final int MAX_POINTS = 1000;

  private EquityCurves() {}

  static ObjectNode of(AuditData data, List<Transaction> run, List<Transaction> backtest) {
    long from = data.period().from();
    long to = data.period().to();
    Interval interval = data.interval();
    long step = interval.millis() * (1 + (to - from) / interval.millis() / MAX_POINTS);
    List<Long> times = new ArrayList<>(List.of(from));
    for (long time = interval.floor(from) + step; time < to; time += step) {
      times.add(time);
    }
    if (to > from) {
      times.add(to);
    }
    ObjectNode json = Json.object();
    ArrayNode written = json.putArray("time");
    times.forEach(time -> written.add(Times.format(time)));
    json.set("run", curve(data, run, times));
    return json.set("backtest", curve(data, backtest, times));
  }

  private static ArrayNode curve(AuditData data, List<Transaction> transactions, List<Long> times) {
    AccountState opening = data.history().at(data.period().from() + 1).account();
    Map<Symbol, BigDecimal> held = new HashMap<>();
    opening.symbols().stream()
        .filter(state -> state.position().direction() != 0)
        .forEach(state -> held.put(state.symbol(), state.position().quantity()));
    BigDecimal cash = opening.cash();
    ArrayNode curve = Json.array();
    int next = 0;
    for (long time : times) {
      boolean isLast = time == data.period().to();
      for (;
          next < transactions.size() && (isLast || transactions.get(next).time() <= time);
          next++) {
        Transaction transaction = transactions.get(next);
        cash = cash.add(transaction.cash());
        held.merge(transaction.symbol(), transaction.quantity(), BigDecimal::add);
      }
      BigDecimal equity = cash;
      for (Map.Entry<Symbol, BigDecimal> position : held.entrySet()) {
        equity =
            equity.add(position.getValue().multiply(data.market(position.getKey()).price(time)));
      }
      curve.add(equity.doubleValue());
    }
    return curve;
  }
}
