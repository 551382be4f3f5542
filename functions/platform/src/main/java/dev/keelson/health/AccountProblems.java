package dev.keelson.health;

import static java.util.Objects.requireNonNullElse;

import dev.keelson.account.AccountState;
import dev.keelson.account.SymbolState;
import dev.keelson.exits.Protection;
import dev.keelson.ledger.Order;
import dev.keelson.text.Decimals;
import dev.keelson.universe.Portfolio;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The problems that an account shows by itself. They end when their cause does. */
public final class AccountProblems {
  private AccountProblems() {}

  /** Finds the problems. A run's orders are polled while it is running or closing. */
  public static List<Problem> of(Portfolio portfolio, boolean polled) {
    List<Problem> problems = new ArrayList<>();
    for (SymbolState state : portfolio.account().symbols()) {
      for (Order order : state.openOrders()) {
        // The exits' own fault tells of an order for them that has not gone out.
        if (order.restsForExits() && order.status() == Order.Status.PENDING) {
          continue;
        }
        if (!polled && order.purpose().exits() != null && order.placement() != null) {
          problems.add(
              new Problem(
                  Problem.Kind.STOP,
                  order.id() + " exits",
                  "the order %s can fill while the run is stopped, and gets its exits only once it is started"
                      .formatted(order.id())));
        }
        String trouble = trouble(order, polled ? "each minute" : "once the run is started");
        if (trouble != null) {
          Problem.Kind kind =
              order.purpose().effect().protects() ? Problem.Kind.STOP : Problem.Kind.ORDER;
          problems.add(
              new Problem(
                  kind,
                  order.id(),
                  portfolio.universe().namesSymbols() ? state.symbol() + ": " + trouble : trouble,
                  state.symbol(),
                  order.origin().step()));
        }
      }
      Protection protection = state.protection();
      if (protection != null && protection.fault() != null) {
        problems.add(
            new Problem(
                Problem.Kind.STOP,
                state.symbol() + (protection.due() == null ? " exits" : " exit order"),
                state.symbol() + ": " + protection.fault()));
      }
      if (state.shortfall().signum() > 0) {
        problems.add(
            new Problem(
                Problem.Kind.STOP,
                state.symbol() + " balance",
                "the account has %s %s less free than the run holds, so a stop can sell only what is there; move it back, or adjust the run's position"
                    .formatted(Decimals.plain(state.shortfall()), state.symbol().base())));
      } else if (state.findings().accountShortfall().signum() > 0) {
        problems.add(
            new Problem(
                Problem.Kind.STOP,
                state.symbol() + " account",
                "the account has %s %s less than its runs hold together; move it back, or adjust the position of the run whose coins are gone"
                    .formatted(
                        Decimals.plain(state.findings().accountShortfall()),
                        state.symbol().base())));
      }
    }
    return problems;
  }

  /** The problems of a stopped live run: its positions that no resting stop protects. */
  public static List<Problem> ofUnwatched(AccountState account) {
    return account.symbols().stream()
        .filter(state -> state.position().isOpen() && !state.hasRestingStop())
        .map(
            state ->
                new Problem(
                    Problem.Kind.STOP,
                    state.symbol() + " unwatched",
                    "the run is stopped, and holds %s %s without a resting stop; start it or close it"
                        .formatted(
                            Decimals.plain(state.position().quantity()), state.symbol().base())))
        .toList();
  }

  private static @Nullable String trouble(Order order, String when) {
    String id = order.id();
    if (order.status() == Order.Status.UNKNOWN) {
      return "the fate of order %s is unknown (%s); it is looked up %s, or you can check the exchange and settle it"
          .formatted(id, order.note(), when);
    }
    if (order.status() == Order.Status.PENDING) {
      return "the %s order %s has not gone out (%s); it is tried again %s"
          .formatted(
              order.side().spelling(),
              id,
              requireNonNullElse(order.note(), "its worker stopped"),
              when);
    }
    if (order.kind() == Order.Kind.MARKET && !order.awaitsOpen()) {
      return "the market order %s is still open; it is looked up %s, or you can check the exchange and settle it"
          .formatted(id, when);
    }
    if (order.note() != null) {
      return "the open order %s cannot be followed (%s); check the exchange and settle it"
          .formatted(id, order.note());
    }
    return null;
  }
}
