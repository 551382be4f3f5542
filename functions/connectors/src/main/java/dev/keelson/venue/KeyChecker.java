package dev.keelson.venue;

import dev.keelson.client.Connector;
import dev.keelson.client.ExchangeAccount;
import dev.keelson.client.MarketData;
import dev.keelson.exchange.ExchangeFailure;
import dev.keelson.ledger.TradingRules;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Tries every right that a run needs in one market, without trading. */
record KeyChecker(Connector connector, MarketData.Listing listing) {
  private static final BigDecimal BELOW_MARKET = new BigDecimal("0.9");

  /** Once a key is refused as such it rests, so the trials after that are not sent. */
  KeyCheck check(Supplier<ExchangeAccount> opening, double marketPrice) {
    connector.serverClock().invalidate();
    long skew = connector.serverClock().offset();
    ExchangeAccount account;
    try {
      account = opening.get();
    } catch (ExchangeFailure unusable) {
      return new KeyCheck(
          List.of(new KeyCheck.Trial("A key", unusable)), connector.defaultTakerFee(), skew);
    }
    TradingRules rules = listing.rules();
    BigDecimal price = roundedUp(Decimals.of(marketPrice).multiply(BELOW_MARKET), rules.tick());
    BigDecimal least = rules.minValue().divide(price, 18, RoundingMode.UP).max(rules.minQuantity());
    List<KeyCheck.Trial> trials = new ArrayList<>();
    for (ExchangeAccount.KeyPermission right :
        account.permissions(roundedUp(least.max(rules.step()), rules.step()), price)) {
      trials.add(new KeyCheck.Trial(right.name(), failureOf(right)));
    }
    return new KeyCheck(
        trials, fee(account).orElse(connector.defaultTakerFee()), skew, () -> warnings(account));
  }

  private static List<String> warnings(ExchangeAccount account) {
    List<String> warnings = new ArrayList<>();
    Optional<Boolean> mayWithdraw = account.keyMayWithdraw();
    if (mayWithdraw.isEmpty()) {
      warnings.add(
          "Keelson could not find out whether this key may withdraw; make sure at the exchange that it may not");
    } else if (mayWithdraw.get()) {
      warnings.add(
          "this key may withdraw funds, which Keelson never does; turn that permission off at the exchange");
    }
    account.keyTypeWarning().ifPresent(warnings::add);
    return warnings;
  }

  /** An exchange looks at the order, and at the market's state, only once the key may send it. */
  private static @Nullable ExchangeFailure failureOf(ExchangeAccount.KeyPermission right) {
    try {
      right.probe().run();
      return null;
    } catch (ExchangeFailure failure) {
      return switch (failure.kind()) {
        case REFUSED, HALTED -> null;
        default -> failure;
      };
    }
  }

  private static Optional<BigDecimal> fee(ExchangeAccount account) {
    try {
      return account.fee().filter(fee -> fee.signum() >= 0 && fee.compareTo(BigDecimal.ONE) < 0);
    } catch (ExchangeFailure notTold) {
      return Optional.empty();
    }
  }

  private static BigDecimal roundedUp(BigDecimal amount, BigDecimal unit) {
    return unit.signum() == 0 ? amount : amount.divide(unit, 0, RoundingMode.UP).multiply(unit);
  }
}
