package dev.keelson.service;

import dev.keelson.account.AccountState;
import dev.keelson.account.SymbolState;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.RunId;
import dev.keelson.ledger.Side;
import dev.keelson.market.Symbol;
import dev.keelson.run.Run;
import dev.keelson.run.Runs;
import dev.keelson.run.Settings;
import dev.keelson.text.Decimals;
import dev.keelson.venue.Exchange;
import dev.keelson.venue.Exchanges;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the live runs of one exchange account from counting on the same money. Coins that a run
 * holds are its own until it sells them. Its cash is its own only while it runs, so each start is
 * checked.
 */
@Singleton
final class Budgets {
  private static final BigDecimal WITH_SLIPPAGE = new BigDecimal("1.1");

  private final Runs runs;
  private final Exchanges exchanges;

  Budgets(Runs runs, Exchanges exchanges) {
    this.runs = runs;
    this.exchanges = exchanges;
  }

  /** Why the account cannot give a new run its budget, if it cannot. */
  Optional<String> whyNoBudget(Settings settings) {
    return whyNoQuote(settings, List.of(settings.symbol()), null, settings.budget());
  }

  /** Why the account cannot cover the cash of that state of the run, if it cannot. */
  Optional<String> whyNoCash(Run run, AccountState account) {
    return whyNoQuote(
        run.settings(), run.universe().requested(), run.id(), cash(run.settings(), account));
  }

  /** Why the account cannot cover this position, if it cannot. */
  Optional<String> whyNoCoins(Run run, SymbolState state) {
    Symbol symbol = state.symbol();
    return whyNotCovered(
        run.settings(),
        run.id(),
        symbol.base(),
        coins(state),
        exchange -> exchange.freeBase(symbol));
  }

  private Optional<String> whyNoQuote(
      Settings settings, List<Symbol> symbols, @Nullable RunId own, BigDecimal needed) {
    return whyNotCovered(
        settings,
        own,
        settings.symbol().quote(),
        needed,
        exchange -> exchange.freeQuote(exchange.anyOf(symbols)));
  }

  private Optional<String> whyNotCovered(
      Settings settings,
      @Nullable RunId own,
      String asset,
      BigDecimal needed,
      Function<Exchange, BigDecimal> balance) {
    if (settings.mode() != Settings.Mode.LIVE || needed.signum() <= 0) {
      return Optional.empty();
    }
    BigDecimal free = balance.apply(exchanges.open(settings.exchange()));
    BigDecimal taken =
        runs.all().stream()
            .filter(other -> !other.id().equals(own))
            .filter(other -> other.settings().mode() == Settings.Mode.LIVE)
            .filter(
                other ->
                    exchanges
                        .accountOf(other.settings().exchange())
                        .equals(exchanges.accountOf(settings.exchange())))
            .map(other -> share(other, asset))
            .reduce(BigDecimal.ZERO, BigDecimal::add);
    return free.subtract(taken).compareTo(needed) >= 0
        ? Optional.empty()
        : Optional.of(
            "more than the account's balance: it has %s %s free, of which other live runs hold or may spend %s"
                .formatted(Decimals.plain(free), asset, Decimals.plain(taken)));
  }

  /** What a run counts on of the account's free balance of an asset. */
  private static BigDecimal share(Run run, String asset) {
    AccountState account = run.account();
    boolean spends = run.controls().running() && run.settings().symbol().quote().equals(asset);
    return account.symbols().stream()
        .filter(state -> state.symbol().base().equals(asset))
        .map(Budgets::coins)
        .reduce(spends ? cash(run.settings(), account) : BigDecimal.ZERO, BigDecimal::add);
  }

  private static BigDecimal cash(Settings settings, AccountState account) {
    BigDecimal withFee = BigDecimal.ONE.add(settings.terms().fee());
    return sent(account.openOrders(), Side.BUY)
        .map(order -> order.remaining().multiply(highestPrice(order)).multiply(withFee))
        .reduce(account.cash(), BigDecimal::subtract)
        .max(BigDecimal.ZERO);
  }

  /**
   * A market order may have filled above its expected price. That must not keep its run from being
   * started to book it.
   */
  private static BigDecimal highestPrice(Order buy) {
    return buy.kind() == Order.Kind.MARKET ? buy.price().multiply(WITH_SLIPPAGE) : buy.price();
  }

  /** The position's coins that no sent order locks. */
  private static BigDecimal coins(SymbolState state) {
    return state.position().quantity().subtract(state.lockedQuantity()).max(BigDecimal.ZERO);
  }

  /** The orders for which the exchange has already taken funds out of the free balance. */
  private static Stream<Order> sent(List<Order> open, Side side) {
    return open.stream()
        .filter(order -> order.side() == side && order.status() != Order.Status.PENDING);
  }
}
