package dev.keelson.step;

import dev.keelson.desk.Wallet;
import dev.keelson.ledger.Ledger;
import dev.keelson.ledger.LedgerViews;
import dev.keelson.market.Symbol;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A view of the workspaces of a run's symbols.
 *
 * @deprecated kept for programs that were written against earlier releases
 */
@Deprecated
public final class Lanes {
  private final Workspaces workspaces;

  public Lanes(Ledger ledger, Memory memory) {
    this(new Workspaces(LedgerViews.portfolio(ledger).universe(), memory));
  }

  Lanes(Workspaces workspaces) {
    this.workspaces = workspaces;
  }

  public static Lanes open(Surroundings surroundings, Memory memory) {
    Wallet wallet = surroundings.wallet();
    RunContext run =
        new RunContext(
            surroundings.name(),
            wallet.universe(),
            wallet.engine(),
            symbol -> null,
            surroundings.columns(),
            surroundings.inbox(),
            surroundings.endpoints(),
            surroundings.messenger(),
            surroundings.waiting());
    return new Lanes(Workspaces.open(run, memory));
  }

  public List<Workspace> all() {
    return workspaces.readers();
  }

  public Optional<Workspace> of(Symbol symbol) {
    return workspaces.of(symbol);
  }

  public List<Failure> failures() {
    return workspaces.failures();
  }

  public Memory memory(long time) {
    return workspaces.memory(time);
  }

  public Map<String, Tally> tallies() {
    return workspaces.tallies();
  }

  public <T> T shared(Object key, Class<T> type, Supplier<T> first) {
    return workspaces.shared(key, type, first);
  }
}
