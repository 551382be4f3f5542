package dev.keelson.execution;

import static java.math.BigDecimal.ZERO;

import dev.keelson.account.Instrument;
import dev.keelson.account.Position;
import dev.keelson.account.SymbolState;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Side;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Works out, for one cycle, how many of the exchange account's coins a run may sell.
 *
 * <p>A run's coins are its own for certain while its orders lock them. Free coins carry no owner.
 * If there are fewer than the runs hold together, the first run that needs its coins bears the
 * shortfall, and keeps it until the account covers every run again. So no run sells a coin that
 * another run still counts on, also not one that the other run buys later.
 */
final class CoinOwnership {
  private final SymbolAccount account;
  private final ExchangeBroker broker;
  private final OtherRuns otherRuns;

  /**
   * What was free when the cycle began. What the run has unlocked or bought since is surely its
   * own.
   */
  private BigDecimal inDoubt;

  /** The position before this cycle, or as it was last compared with the account in it. */
  private Position known;

  CoinOwnership(SymbolAccount account, ExchangeBroker broker, OtherRuns otherRuns) {
    this.account = account;
    this.broker = broker;
    this.otherRuns = otherRuns;
    inDoubt = unlocked(account.state());
    known = account.position();
  }

  /** Whether another run on the account holds the asset, or is buying it. */
  boolean isShared() {
    return !others().isEmpty();
  }

  /** Compares the account with its runs, once the cycle has polled the run's orders. */
  void reconcile() {
    SymbolState state = account.state();
    BigDecimal expected = unlocked(state);
    inDoubt = expected.min(known.size());
    // The balance can trail a fill, so a position that has just changed is compared in the next
    // cycle.
    if (!state.position().isOpen()
        || state.hasOrder(Order::leavesDoubt)
        || state.position().quantity().compareTo(known.quantity()) != 0) {
      return;
    }
    if (expected.signum() == 0 && !isShared()) {
      note(ZERO, ZERO);
    } else {
      survey()
          .ifPresent(
              survey ->
                  note(
                      survey
                          .shortfall(expected)
                          .min(state.shortfall())
                          .max(survey.absent(expected)),
                      survey.lacking(expected)));
    }
  }

  /**
   * If the position has just opened, notes what the account lacks already. That cannot be this
   * run's.
   */
  void noteOpening() {
    if (!known.isOpen() && account.position().isOpen()) {
      known = account.position();
      if (isShared()) {
        survey()
            .ifPresent(
                survey ->
                    account
                        .subaccount()
                        .setFindings(
                            account
                                .state()
                                .findings()
                                .openedWith(survey.lacking(unlocked(account.state())))));
      }
    }
  }

  /**
   * Returns how much the run may close now, and notes its shortfall. Empty if the account sets no
   * limit, or does not answer.
   *
   * @param expected how much of the position should be free
   */
  Optional<BigDecimal> claim(BigDecimal expected) {
    return survey()
        .map(
            survey -> {
              BigDecimal shortfall = survey.shortfall(expected);
              note(shortfall, survey.lacking(expected));
              return expected.subtract(shortfall);
            });
  }

  /** How much of a long position no order at the exchange locks. */
  static BigDecimal unlocked(SymbolState state) {
    return state.position().isShort()
        ? ZERO
        : state
            .instrument()
            .roundDown(state.position().size().subtract(state.lockedQuantity()).max(ZERO));
  }

  private void note(BigDecimal shortfall, BigDecimal ofAccount) {
    account
        .subaccount()
        .setFindings(
            account.state().findings().withShortfall(shortfall).withAccountShortfall(ofAccount));
  }

  private List<SymbolState> others() {
    return otherRuns.holding(account.instrument().symbol().base());
  }

  /**
   * Reads the other runs before and after the balance, since they may be trading at this moment.
   */
  private Optional<Survey> survey() {
    if (account.position().isShort()) {
      return Optional.empty();
    }
    List<SymbolState> before = others();
    return broker
        .balance(!before.isEmpty())
        .map(balance -> new Survey(balance, before, before.isEmpty() ? before : others()));
  }

  /** The account's balance beside what the other runs hold. */
  private final class Survey {
    private final ExchangeBroker.Balance balance;
    private final List<List<SymbolState>> readings;

    Survey(ExchangeBroker.Balance balance, List<SymbolState> before, List<SymbolState> after) {
      this.balance = balance;
      readings = List.of(before, after);
    }

    /** How much less is free than all runs expect. */
    BigDecimal lacking(BigDecimal expected) {
      return missing(expected.add(least(CoinOwnership::unlocked)), balance.free());
    }

    /** How much the run would lack even if every free coin were its own. */
    BigDecimal absent(BigDecimal expected) {
      return missing(expected, balance.free());
    }

    /** The part of what the run expects that it must not sell. */
    BigDecimal shortfall(BigDecimal expected) {
      BigDecimal absent = absent(expected);
      if (readings.get(0).isEmpty()) {
        return absent;
      }
      BigDecimal borneByOthers =
          least(SymbolState::shortfall).max(account.state().findings().priorShortfall());
      BigDecimal ofOthers = least(CoinOwnership::unlocked).subtract(borneByOthers).max(ZERO);
      BigDecimal contested = missing(expected.add(ofOthers), balance.free()).min(inDoubt);
      BigDecimal allHeld =
          account.position().size().add(sums(this::heldOrBuying).reduce(ZERO, BigDecimal::max));
      BigDecimal earlier =
          account
              .state()
              .shortfall()
              .min(missing(allHeld.subtract(borneByOthers).max(ZERO), balance.total()));
      return absent.max(contested).max(earlier).min(expected);
    }

    /** A buy may have filled without its run knowing yet. */
    private BigDecimal heldOrBuying(SymbolState other) {
      return other.position().quantity().add(other.unfilled(order -> order.side() == Side.BUY));
    }

    private BigDecimal least(Function<SymbolState, BigDecimal> quantity) {
      return sums(quantity).reduce(BigDecimal::min).orElseThrow();
    }

    private Stream<BigDecimal> sums(Function<SymbolState, BigDecimal> quantity) {
      return readings.stream()
          .map(states -> states.stream().map(quantity).reduce(ZERO, BigDecimal::add));
    }

    private BigDecimal missing(BigDecimal wanted, BigDecimal there) {
      Instrument instrument = account.instrument();
      return instrument.roundDown(wanted).subtract(instrument.roundDown(there)).max(ZERO);
    }
  }
}
