package dev.keelson.audit;

import static java.util.Objects.requireNonNull;

import dev.keelson.history.Transaction;
import dev.keelson.ledger.Order;
import dev.keelson.market.Interval;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A transaction of the run and the backtest's for the same decision. One of them may be missing.
 */
record Pairing(@Nullable Transaction run, @Nullable Transaction backtest) {

  /**
   * Pairs the transactions, in the order of time. An exit of the run may lie anywhere in the candle
   * of the backtest's exit.
   */
  static List<Pairing> of(List<Transaction> run, List<Transaction> backtest, Interval interval) {
    Map<List<Object>, Deque<Transaction>> waiting = new HashMap<>();
    for (Transaction transaction : joined(backtest)) {
      waiting
          .computeIfAbsent(
              kind(transaction, requireNonNull(transaction.order())), key -> new ArrayDeque<>())
          .add(transaction);
    }
    List<Pairing> pairs = new ArrayList<>();
    for (Transaction transaction : joined(run)) {
      Order order = transaction.order();
      Deque<Transaction> same =
          order == null
              ? new ArrayDeque<>()
              : waiting.getOrDefault(kind(transaction, order), new ArrayDeque<>());
      long slack =
          order != null && !Transaction.isByStrategy(order)
              ? interval.millis() + GapAttribution.PROMPT
              : GapAttribution.PROMPT;
      while (!same.isEmpty() && decidedAt(same.peek()) <= decidedAt(transaction) - slack) {
        pairs.add(new Pairing(null, same.poll()));
      }
      pairs.add(
          new Pairing(
              transaction,
              !same.isEmpty() && decidedAt(same.peek()) < decidedAt(transaction) + slack
                  ? same.poll()
                  : null));
    }
    waiting
        .values()
        .forEach(left -> left.forEach(transaction -> pairs.add(new Pairing(null, transaction))));
    pairs.sort(
        Comparator.comparingLong(Pairing::time).thenComparing(pair -> pair.either().quantity()));
    return pairs;
  }

  Transaction either() {
    return run != null ? run : requireNonNull(backtest);
  }

  private long time() {
    return either().time();
  }

  /**
   * Joins the parts of a split order into one transaction, and likewise the entries of one call.
   */
  private static List<Transaction> joined(List<Transaction> transactions) {
    Map<Object, Transaction> whole = new LinkedHashMap<>();
    for (Transaction transaction : transactions) {
      Order order = transaction.order();
      whole.merge(
          order == null ? new Object() : List.of(kind(transaction, order), decidedAt(transaction)),
          transaction,
          Transaction::plus);
    }
    return whole.values().stream().sorted(Comparator.comparingLong(Pairing::decidedAt)).toList();
  }

  private static List<Object> kind(Transaction transaction, Order order) {
    return List.of(transaction.symbol(), order.side(), order.origin().step());
  }

  private static long decidedAt(Transaction transaction) {
    Order order = transaction.order();
    return order == null || !Transaction.isByStrategy(order)
        ? transaction.time()
        : order.origin().time();
  }
}
