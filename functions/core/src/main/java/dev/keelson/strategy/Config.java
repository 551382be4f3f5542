package dev.keelson.strategy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.Internal;
import dev.keelson.call.CallSource;
import dev.keelson.indicator.Indicator;
import dev.keelson.ledger.Ledger;
import dev.keelson.ledger.LedgerViews;
import dev.keelson.ledger.Order;
import dev.keelson.market.Interval;
import dev.keelson.market.Symbol;
import dev.keelson.market.Timetable;
import dev.keelson.message.Channel;
import dev.keelson.message.Interest;
import dev.keelson.message.Listener;
import dev.keelson.outcome.PositionSetter;
import dev.keelson.schema.Fault;
import dev.keelson.schema.Findings;
import dev.keelson.step.Binding;
import dev.keelson.step.Memory;
import dev.keelson.step.Plan;
import dev.keelson.step.Workspace;
import dev.keelson.step.Workspaces;
import dev.keelson.universe.Universe;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * A valid config, compiled. It never changes, so any number of runs can share it.
 *
 * @param strategies by name, in the order written
 * @param source the document that it was read from
 * @param findings its warnings, and the facts that were noted while it was read
 */
public record Config(
    Map<String, Strategy> strategies, Schedule schedule, JsonNode source, Findings findings) {
  public List<Fault> warnings() {
    return findings.warnings();
  }

  /** The same config, due when that timetable's periods end. */
  public Config on(Timetable timetable) {
    return new Config(strategies, schedule.on(timetable), source, findings);
  }

  public boolean allowsShort() {
    return source.path(PositionSetter.ALLOW_SHORT.name()).asBoolean();
  }

  /** The symbols of a run that names none. The list may be empty. */
  public List<Symbol> symbols() {
    return source.has(ConfigReader.SYMBOLS.name())
        ? SymbolRules.TYPE.parse(source, ConfigReader.SYMBOLS.name())
        : FlapjackFields.lineup(source);
  }

  /** Every channel that a matcher reads. */
  public List<Channel> channels() {
    return findings.notes(Listener.class).stream()
        .flatMap(note -> note.fact().channels().stream())
        .distinct()
        .toList();
  }

  /** Where each {@code call-matcher} gets its calls from, by its path. */
  public Map<String, CallSource> callSources() {
    Map<String, CallSource> sources = new LinkedHashMap<>();
    findings.notes(CallSource.class).forEach(note -> sources.put(note.place().path(), note.fact()));
    return sources;
  }

  /** Whether the config's symbols are a wildcard, so that trade calls choose the markets. */
  public boolean followsCalls() {
    return symbols().stream().anyMatch(Symbol::isAny);
  }

  /** What each matcher listens for, by its path. */
  public Map<String, Listener> matchers() {
    Map<String, Listener> matchers = new LinkedHashMap<>();
    strategies.values().forEach(strategy -> matchers.putAll(strategy.matchers()));
    return matchers;
  }

  /** What each matcher listens for on each symbol, by the key of its bookmark. */
  @Internal
  public Map<String, Listener> matchers(Universe universe) {
    return byKey(universe, Strategy::matchers);
  }

  /** What the matchers of {@code on_signal} strategies could act on, by the same keys. */
  @Internal
  public Map<String, Interest> interests(Universe universe) {
    return byKey(
        universe,
        strategy -> {
          Map<String, Interest> interests = new LinkedHashMap<>();
          for (Findings.Note<Interest> note : findings.notes(Interest.class)) {
            if (strategy.onSignal() && strategy.matchers().containsKey(note.place().path())) {
              interests.put(note.place().path(), note.fact());
            }
          }
          return interests;
        });
  }

  /** The turns of a cycle, in order: through the strategies, and in each through its symbols. */
  @Internal
  public List<StrategyTurn> turns(Universe universe) {
    List<StrategyTurn> turns = new ArrayList<>();
    strategies.forEach(
        (name, strategy) ->
            universe.readers().stream()
                .filter(member -> strategy.trades(member.symbol()))
                .forEach(member -> turns.add(new StrategyTurn(name, strategy, member))));
    return turns;
  }

  /**
   * The intervals that the chosen turns read on each symbol, with the most candles that any turn
   * needs.
   */
  @Internal
  public Map<Symbol, Map<Interval, Integer>> candlesNeeded(
      Universe universe, Predicate<StrategyTurn> chosen) {
    List<Workspace> some = bound(universe, chosen).readers();
    List<Workspace> every = bound(universe, turn -> true).readers();
    Map<Symbol, Map<Interval, Integer>> needed = new LinkedHashMap<>();
    for (int i = 0; i < every.size(); i++) {
      Map<Interval, Integer> counts = every.get(i).demand();
      counts.keySet().retainAll(some.get(i).demand().keySet());
      needed.put(every.get(i).symbol(), counts);
    }
    return needed;
  }

  /**
   * The start of the paths of that strategy's steps. It is empty in a config that is one bare
   * strategy.
   */
  @Internal
  public String pathPrefix(String strategy) {
    return source.has("strategies") ? "strategies." + strategy + "." : "";
  }

  /** That strategy as it was written. */
  JsonNode sourceOf(String strategy) {
    return source.has("strategies") ? source.get("strategies").path(strategy) : source;
  }

  /** The matchers whose messages wake a run. */
  public List<Listener> wakers() {
    return strategies.values().stream()
        .filter(Strategy::onSignal)
        .flatMap(strategy -> strategy.matchers().values().stream())
        .toList();
  }

  /** The indicators that its tools and conditions read. */
  public Map<Interval, Set<Indicator>> indicators() {
    Workspace workspace =
        new Workspaces(Universe.of(List.of(Order.UNNAMED)), Memory.EMPTY).all().get(0);
    strategies
        .values()
        .forEach(
            strategy ->
                Plan.bindAll(strategy.tools(), new Binding(workspace, strategy.interval())));
    return workspace.indicators();
  }

  /**
   * Whether the config's symbols are a wildcard.
   *
   * @deprecated use {@link #followsCalls}
   */
  @Deprecated
  public boolean takesGuests() {
    return followsCalls();
  }

  /**
   * What each matcher listens for on each of the ledger's symbols.
   *
   * @deprecated as {@link Ledger} is
   */
  @Deprecated
  public Map<String, Listener> matchers(Ledger ledger) {
    return matchers(LedgerViews.portfolio(ledger).universe());
  }

  /**
   * What the matchers of {@code on_signal} strategies could act on.
   *
   * @deprecated as {@link Ledger} is
   */
  @Deprecated
  public Map<String, Interest> interests(Ledger ledger) {
    return interests(LedgerViews.portfolio(ledger).universe());
  }

  /**
   * The turns of a cycle, in order.
   *
   * @deprecated as {@link Ledger} is
   */
  @Deprecated
  public List<Turn> turns(Ledger ledger) {
    return turns(LedgerViews.portfolio(ledger).universe()).stream()
        .map(turn -> view(turn, ledger))
        .toList();
  }

  /**
   * The candles that the chosen turns read.
   *
   * @deprecated as {@link Ledger} is
   */
  @Deprecated
  public Map<Symbol, Map<Interval, Integer>> demand(Ledger ledger, Predicate<Turn> chosen) {
    return candlesNeeded(
        LedgerViews.portfolio(ledger).universe(), turn -> chosen.test(view(turn, ledger)));
  }

  @Deprecated
  private static Turn view(StrategyTurn turn, Ledger ledger) {
    return new Turn(
        turn.name(),
        turn.strategy(),
        ledger.positions().get(ledger.indexOf(turn.member().symbol())));
  }

  /** Repeats what each strategy has by the paths of its steps, under each of its symbols' keys. */
  private <T> Map<String, T> byKey(Universe universe, Function<Strategy, Map<String, T>> byPath) {
    Map<String, T> all = new LinkedHashMap<>();
    for (StrategyTurn turn : turns(universe)) {
      byPath
          .apply(turn.strategy())
          .forEach((path, value) -> all.put(turn.member().key(path), value));
    }
    return all;
  }

  private Workspaces bound(Universe universe, Predicate<StrategyTurn> chosen) {
    Workspaces workspaces = new Workspaces(universe, Memory.EMPTY);
    for (StrategyTurn turn : turns(universe)) {
      if (chosen.test(turn)) {
        Workspace workspace = workspaces.of(turn.member().symbol()).orElseThrow();
        Binding binding = new Binding(workspace, turn.strategy().interval());
        Plan.bindAll(turn.strategy().tools(), binding);
        Plan.bindAll(turn.strategy().outcomes(), binding);
      }
    }
    return workspaces;
  }
}
