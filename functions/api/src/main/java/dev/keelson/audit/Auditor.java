package dev.keelson.audit;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.config.ConfigVersions;
import dev.keelson.inbound.MessageLog;
import dev.keelson.ledger.Ledger;
import dev.keelson.ledger.Terms;
import dev.keelson.ledger.TradingRules;
import dev.keelson.listing.AllOrders;
import dev.keelson.market.Symbol;
import dev.keelson.run.Run;
import dev.keelson.run.RunRecords;
import dev.keelson.storage.Table;
import dev.keelson.strategy.Config;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import dev.keelson.venue.Exchange;
import dev.keelson.venue.Exchanges;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Audits a stretch of a run. It only reads what the run's cycles store in any case. */
@Singleton
final class Auditor {
  /** A cycle that has been due for less than this is on its way, and not missed. */
  private static final long GRACE = 2 * Times.MINUTE;

  private final Table table;
  private final RunRecords records;
  private final Adjustments adjustments;
  private final ConfigVersions versions;
  private final MessageLog log;
  private final Exchanges exchanges;
  private final Clock clock;

  Auditor(
      Table table,
      RunRecords records,
      Adjustments adjustments,
      ConfigVersions versions,
      MessageLog log,
      Exchanges exchanges,
      Clock clock) {
    this.table = table;
    this.records = records;
    this.adjustments = adjustments;
    this.versions = versions;
    this.log = log;
    this.exchanges = exchanges;
    this.clock = clock;
  }

  ObjectNode audit(Run run, Optional<Long> from, Optional<Long> to) {
    long now = clock.millis();
    long createdAt = run.settings().createdAt();
    long due = run.progress().nextDue();
    long present =
        run.controls().running() && due <= now && now < due + GRACE
            ? due - 1
            : Math.max(now, run.progress().time());
    long end = Math.max(createdAt, Math.min(present, to.orElse(present)));
    Reports reports = new Reports(table, versions, run);
    long start = Math.min(end, Math.max(createdAt, from.orElseGet(() -> reports.usualStart(end))));
    Past past =
        gather(
            run,
            reports.read(start, end, now - RunRecords.QUIET_REPORT_LIFE),
            reports.layout(),
            now);

    Stretch stretch = past.stretch();
    Rerun rerun = new Rerun(past);
    List<Move> own = past.books().moves().stream().filter(stretch::holds).toList();
    List<Move> twin = Twin.moves(past, reports.layout(), rerun.opening());
    boolean expired = stretch.from() < stretch.expiredBefore();
    ObjectNode reply =
        Json.object()
            .put("from", Times.format(stretch.from()))
            .put("to", Times.format(stretch.to()))
            .put("next_from", stretch.goesOn() ? Times.format(stretch.to()) : null)
            .put("expired_before", expired ? Times.format(stretch.expiredBefore()) : null);
    rerun.addTo(reply);
    Gap gap = new Gap(past, own, twin);
    reply.set("gap", gap.toJson());
    reply.set("notes", Json.tree(Caveats.of(past, start, own, gap)));
    return reply.set("equity", Curves.of(past, own, twin));
  }

  Books books(Run run, Function<Symbol, TradingRules> rules) {
    return new Books(run, AllOrders.of(run, records), adjustments.of(run.id()), rules);
  }

  /** Those that its cycles trade under. Each symbol's are asked for once. */
  Function<Symbol, Terms> terms(Run run) {
    Exchange exchange = exchanges.open(run.settings().exchange());
    Terms own = run.settings().terms();
    Map<Symbol, Terms> known = new HashMap<>();
    return wanted ->
        known.computeIfAbsent(
            wanted,
            symbol ->
                !symbol.isAny() && exchange.trades(symbol)
                    ? exchange.rules(symbol).map(own::with).orElse(own)
                    : own);
  }

  private Past gather(Run run, Stretch asked, Layout today, long now) {
    Function<Symbol, Terms> terms = terms(run);
    Books books = books(run, terms.andThen(Terms::rules));
    Ledger ledger = books.at(Long.MIN_VALUE);
    List<Config> configs =
        Stream.concat(asked.all().map(PastCycle::layout), Stream.of(today))
            .distinct()
            .map(Layout::config)
            .toList();
    long earliest = asked.all().mapToLong(PastCycle::time).reduce(asked.from(), Math::min);
    PastMarkets markets =
        new PastMarkets(
            exchanges.open(run.settings().exchange()), configs, earliest, asked.to(), now);
    Stretch stretch = asked;
    if (!ledger.takesGuests()) {
      markets.fetch(ledger);
      long first =
          books.symbols().stream()
              .mapToLong(symbol -> markets.of(symbol).firstClose())
              .max()
              .orElseThrow();
      stretch = asked.notBefore(Math.min(first, asked.to() + 1));
    }
    return new Past(
        run,
        stretch,
        books,
        markets,
        terms,
        new PastMessages(
            log,
            configs,
            stretch.fromStart() ? run.settings().createdAt() : earliest,
            stretch.to()),
        new StoredAnswers(run, ledger, stretch));
  }
}
