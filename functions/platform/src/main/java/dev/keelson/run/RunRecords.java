package dev.keelson.run;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.RunId;
import dev.keelson.market.Symbol;
import dev.keelson.scorecard.Verdict;
import dev.keelson.step.Memory;
import dev.keelson.storage.Expect;
import dev.keelson.storage.Item;
import dev.keelson.storage.Key;
import dev.keelson.storage.Page;
import dev.keelson.storage.Range;
import dev.keelson.storage.SortKeys;
import dev.keelson.storage.Table;
import dev.keelson.strategy.CycleReport;
import dev.keelson.text.Times;
import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a run keeps outside its own item: reports, orders and memory. They are written before the
 * commit, each under the claim's fencing number, so a retry overwrites them and a worker that lost
 * its claim cannot.
 */
@Singleton
public final class RunRecords {
  public static final long QUIET_REPORT_LIFE = 30 * Times.DAY;
  private static final long ACTING_REPORT_LIFE = 400 * Times.DAY;

  /** Counted from the last time that the run is known to need it. */
  private static final long MEMORY_LIFE = 400 * Times.DAY;

  /** How many of the latest orders are searched for the same refusal. */
  private static final int REFUSAL_LOOKBACK = 100;

  private final Table table;

  public RunRecords(Table table) {
    this.table = table;
  }

  public Memory memory(Run run) {
    return Optional.ofNullable(run.progress().memorySlot())
        .flatMap(slot -> table.get(memoryKey(run.id(), slot)))
        .map(item -> item.as(Memory.class))
        .orElseGet(
            () -> new Memory(Map.of(), requireNonNullElse(run.progress().keptTimers(), Map.of())));
  }

  /**
   * Writes the memory to the slot that is not in use, and returns that slot for the commit to point
   * at. The memory cannot be in the run's own item, because it expires and the account must not.
   */
  public @Nullable Integer stageMemory(Claim claim, Memory memory, long nextDue) {
    if (memory.equals(Memory.EMPTY)) {
      return null;
    }
    int slot = Objects.equals(claim.run().progress().memorySlot(), 0) ? 1 : 0;
    long neededUntil = memory.timers().values().stream().reduce(nextDue, Math::max);
    Key key = memoryKey(claim.run().id(), slot);
    Item item = fitting(claim, key, memory, whole -> Abridger.memory(whole, Item.MAX_BODY_BYTES));
    write(claim, item.expiringAt(neededUntil + MEMORY_LIFE));
    return slot;
  }

  public void saveReport(Claim claim, CycleReport report) {
    long time = report.time();
    saveVerdicts(claim, time, Verdict.in(report));
    long life = report.acted() ? ACTING_REPORT_LIFE : QUIET_REPORT_LIFE;
    Item item =
        fitting(
            claim,
            reportKey(claim.run().id(), time),
            (JsonNode) report.toStoredJson(),
            Abridger::report);
    write(claim, item.expiringAt(time + life));
  }

  /**
   * Stores the verdicts on calls apart from the reports, among which they would take long to find.
   */
  private void saveVerdicts(Claim claim, long time, List<Verdict> verdicts) {
    for (int i = 0; i < verdicts.size(); i++) {
      Key key = new Key(callsOf(claim.run().id()), SortKeys.time(time) + "#" + SortKeys.number(i));
      write(
          claim, item(claim, key, verdicts.get(i).toJson()).expiringAt(time + ACTING_REPORT_LIFE));
    }
  }

  public Page<JsonNode> newestVerdicts(Run run, @Nullable String before, int limit) {
    String uncommitted = SortKeys.time(run.progress().time() + 1);
    return Page.newest(
        table, callsOf(run.id()), requireNonNullElse(before, uncommitted), limit, JsonNode.class);
  }

  /** The report of the cycle at that time, if it is still stored. */
  public Optional<CycleReport> report(Run run, long time) {
    return table.get(reportKey(run.id(), time)).map(item -> report(item, run));
  }

  /** Reads one of a run's report items. */
  public static CycleReport report(Item item, Run run) {
    return CycleReport.fromJson(item.as(JsonNode.class), run.settings().symbol());
  }

  /** A page of reports, without one that was written for a cycle which has not committed. */
  public Page<CycleReport> newestReports(Run run, @Nullable String before, int limit) {
    Key uncommitted = reportKey(run.id(), run.progress().time() + 1);
    Page<JsonNode> page =
        Page.newest(
            table,
            uncommitted.partition(),
            requireNonNullElse(before, uncommitted.sort()),
            limit,
            JsonNode.class);
    return new Page<>(
        page.values().stream()
            .map(json -> CycleReport.fromJson(json, run.settings().symbol()))
            .toList(),
        page.next());
  }

  /**
   * A page of orders. It includes those of an uncommitted cycle, which only the run's own item has.
   */
  public Page<Order> newestOrders(Run run, @Nullable String before, int limit) {
    Page<StoredOrder> saved =
        Page.newest(table, ordersOf(run.id()), before, limit, StoredOrder.class);
    TreeMap<String, Order> orders = new TreeMap<>(Comparator.reverseOrder());
    Stream.concat(
            saved.values().stream().map(order -> order.toOrder(run.settings().symbol())),
            run.progress().unsaved().stream())
        .forEach(order -> orders.put(SortKeys.number(order.number()), order));
    List<Order> page =
        (before == null ? orders : orders.tailMap(before, false))
            .values().stream().limit(limit).toList();
    boolean hasMore =
        saved.next() != null || (page.size() == limit && page.get(limit - 1).number() > 1);
    return new Page<>(page, hasMore ? SortKeys.number(page.get(page.size() - 1).number()) : null);
  }

  /** Stores an order that a person has ended, under the run's version at that change. */
  public void saveSettled(RunId run, long version, Order order) {
    table.put(
        Item.of(
            new Key(ordersOf(run), SortKeys.number(order.number())),
            version,
            StoredOrder.of(order)),
        Expect.notNewerThan(version));
  }

  /**
   * Stores an order. A stop or a close that was refused just as a recent one was only adds to that
   * order's count, since it is tried again each minute.
   */
  public void saveOrder(Claim claim, Order order) {
    long time = claim.attempt().time();
    Optional<Order> first =
        order.status() == Order.Status.REJECTED
                && order.isProtective()
                && order.origin().time() == time
            ? sameRefusal(claim.run(), order)
            : Optional.empty();
    put(
        claim,
        first
            .map(earlier -> earlier.with(requireNonNull(earlier.placement()).refusedAgain(time)))
            .orElse(order));
  }

  /**
   * Finds the same refusal among the latest orders, unless something has traded in that market
   * since.
   */
  private Optional<Order> sameRefusal(Run run, Order refused) {
    return Page.newest(
            table,
            ordersOf(run.id()),
            SortKeys.number(refused.number()),
            REFUSAL_LOOKBACK,
            StoredOrder.class)
        .values()
        .stream()
        .map(stored -> stored.toOrder(run.settings().symbol()))
        .filter(earlier -> earlier.symbol().equals(refused.symbol()))
        .takeWhile(earlier -> earlier.fill().quantity().signum() == 0)
        .filter(
            earlier ->
                earlier.status() == Order.Status.REJECTED
                    && earlier.placement() != null
                    && earlier.origin().time() != refused.origin().time()
                    && earlier.kind() == refused.kind()
                    && earlier.purpose().equals(refused.purpose())
                    && earlier.quantity().compareTo(refused.quantity()) == 0
                    && Objects.equals(earlier.note(), refused.note()))
        .findFirst();
  }

  private void put(Claim claim, Order order) {
    write(
        claim,
        item(
            claim,
            new Key(ordersOf(claim.run().id()), SortKeys.number(order.number())),
            StoredOrder.of(order)));
  }

  /** All of a run's orders, oldest first, including those of a cycle that has not committed. */
  public List<Order> allOrders(Run run) {
    Map<Long, Order> orders = new TreeMap<>();
    Stream.concat(
            savedOrders(run.id(), run.settings().symbol()).stream(),
            run.progress().unsaved().stream())
        .forEach(order -> orders.put(order.number(), order));
    return List.copyOf(orders.values());
  }

  /**
   * The orders that have items of their own, which outlast the run. The symbol is the run's first.
   */
  public List<Order> savedOrders(RunId run, Symbol first) {
    return table.query(Range.all(ordersOf(run))).stream()
        .map(item -> item.as(StoredOrder.class).toOrder(first))
        .toList();
  }

  private static Item item(Claim claim, Key key, Object value) {
    return Item.of(key, claim.attempt().fence(), value);
  }

  private static <T> Item fitting(Claim claim, Key key, T whole, UnaryOperator<T> abridge) {
    try {
      return item(claim, key, whole);
    } catch (Item.TooLarge tooLarge) {
      return item(claim, key, abridge.apply(whole));
    }
  }

  private void write(Claim claim, Item item) {
    if (!table.put(item, Expect.notNewerThan(item.version()))) {
      throw new Claim.Lost(claim.run().id());
    }
  }

  private static Key memoryKey(RunId run, int slot) {
    return new Key("memory#" + run, Integer.toString(slot));
  }

  private static Key reportKey(RunId run, long time) {
    return new Key(reportsOf(run), SortKeys.time(time));
  }

  public static String reportsOf(RunId run) {
    return "cycles#" + run;
  }

  private static String callsOf(RunId run) {
    return "calls#" + run;
  }

  public static String ordersOf(RunId run) {
    return "orders#" + run;
  }
}
