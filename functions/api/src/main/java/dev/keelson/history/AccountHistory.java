package dev.keelson.history;

import static java.util.Objects.requireNonNull;

import dev.keelson.account.Account;
import dev.keelson.account.AccountState;
import dev.keelson.account.Instrument;
import dev.keelson.account.Trade;
import dev.keelson.ledger.Fill;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Origin;
import dev.keelson.ledger.Timing;
import dev.keelson.market.Symbol;
import dev.keelson.run.Run;
import dev.keelson.universe.Member;
import dev.keelson.universe.Portfolio;
import dev.keelson.universe.Universe;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;

/** A run's account at each moment of its past, rebuilt from its orders and its adjustments. */
public final class AccountHistory {
  /** A change of the account, and the time of the first cycle that can know of it. */
  private record Change(long time, Consumer<Account> apply) {}

  private final Universe universe;
  private final Map<Origin, Order> orders = new HashMap<>();
  private final NavigableMap<Long, AccountState> states = new TreeMap<>();
  private final List<Transaction> transactions = new ArrayList<>();
  private final List<Trade> trades = new ArrayList<>();

  /** The instruments' rules say which remainders are dust. */
  AccountHistory(
      Run run,
      List<Order> all,
      List<AdjustmentLog.StoredEntry> adjustments,
      Function<Symbol, Instrument> instruments) {
    universe = everUsed(run.universe(), all, adjustments);
    List<Change> changes = new ArrayList<>();
    for (Order order : all) {
      orders.put(order.origin(), order);
      addChanges(order, changes);
    }
    adjustments.forEach(
        entry ->
            changes.add(
                new Change(entry.time() + 1, account -> entry.events().forEach(account::apply))));
    changes.sort(Comparator.comparingLong(Change::time));

    Account account =
        new Account(
            AccountState.opening(
                run.settings().budget(),
                universe.members().stream().map(Member::symbol).map(instruments).toList()));
    account.subscribe(
        posting -> {
          Transaction.of(posting).ifPresent(transactions::add);
          Optional.ofNullable(posting.closedTrade()).ifPresent(trades::add);
        });
    states.put(Long.MIN_VALUE, account.snapshot());
    for (Change change : changes) {
      change.apply().accept(account);
      states.put(change.time(), account.snapshot());
    }
    trades.sort(Comparator.comparingLong(Trade::exitedAt));
  }

  /** The run's universe, followed by its former members as removed ones. */
  public Universe universe() {
    return universe;
  }

  /**
   * The portfolio as the strategies of a cycle at that time find it. Exits are as they were first
   * set.
   */
  public Portfolio at(long time) {
    return new Portfolio(universe, requireNonNull(states.floorEntry(time)).getValue());
  }

  /** The changes of positions, in the order of their times. */
  public List<Transaction> transactions() {
    return transactions;
  }

  /** The round trips, in the order in which they ended. */
  public List<Trade> trades() {
    return trades;
  }

  public Optional<Order> placedBy(Origin origin) {
    return Optional.ofNullable(orders.get(origin));
  }

  /** Whether the history ends with that account's cash and positions. */
  public boolean agreesWith(AccountState stored) {
    AccountState rebuilt = at(Long.MAX_VALUE).account();
    return rebuilt.cash().compareTo(stored.cash()) == 0
        && stored.symbols().stream()
            .allMatch(
                state ->
                    state
                            .position()
                            .quantity()
                            .compareTo(rebuilt.of(state.symbol()).position().quantity())
                        == 0);
  }

  private static Universe everUsed(
      Universe present, List<Order> all, List<AdjustmentLog.StoredEntry> adjustments) {
    Map<Symbol, Member> members = new LinkedHashMap<>();
    present.members().forEach(member -> members.put(member.symbol(), member));
    all.forEach(
        order ->
            members.putIfAbsent(
                order.symbol(), new Member(order.symbol(), order.origin().symbol() != null, true)));
    adjustments.stream()
        .map(AdjustmentLog.StoredEntry::symbol)
        .filter(symbol -> !symbol.isAny())
        .forEach(symbol -> members.putIfAbsent(symbol, new Member(symbol, true, true)));
    return new Universe(List.copyOf(members.values()), present.wildcard());
  }

  /**
   * Adds an order's start and its end. Only its end is stored, so all its fills count from the
   * last.
   */
  private static void addChanges(Order order, List<Change> changes) {
    if (order.kind() != Order.Kind.MARKET && Transaction.isByStrategy(order)) {
      Order resting =
          order.with(Order.Status.OPEN, Fill.NONE, Timing.decided(order.timing().decidedAt()));
      changes.add(new Change(order.origin().time() + 1, account -> account.record(resting)));
    }
    if (order.fill().quantity().signum() > 0 || !order.mayTrade()) {
      Order ended = order.mayTrade() ? order.cancelled() : order;
      changes.add(new Change(Transaction.knownAt(order), account -> account.record(ended)));
    }
  }
}
