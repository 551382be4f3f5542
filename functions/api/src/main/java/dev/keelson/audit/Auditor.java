package dev.keelson.audit;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.config.ConfigVersions;
import dev.keelson.history.AccountHistories;
import dev.keelson.history.AccountHistory;
import dev.keelson.history.Transaction;
import dev.keelson.inbound.MessageLog;
import dev.keelson.ledger.Terms;
import dev.keelson.market.Symbol;
import dev.keelson.run.Run;
import dev.keelson.run.RunRecords;
import dev.keelson.storage.Table;
import dev.keelson.strategy.Config;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import dev.keelson.universe.Universe;
import dev.keelson.venue.Exchanges;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Audits a period of a run. It only reads what the run's cycles store in any case. */
@Singleton
final class Auditor {
  /** How long a cycle may be overdue before it counts as missed. */
  private static final long GRACE = 2 * Times.MINUTE;

  private final Table table;
  private final AccountHistories histories;
  private final ConfigVersions versions;
  private final MessageLog log;
  private final Exchanges exchanges;
  private final Clock clock;

  Auditor(
      Table table,
      AccountHistories histories,
      ConfigVersions versions,
      MessageLog log,
      Exchanges exchanges,
      Clock clock) {
    this.table = table;
    this.histories = histories;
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
    ReportReader reports = new ReportReader(table, versions, run);
    long start = Math.min(end, Math.max(createdAt, from.orElseGet(() -> reports.usualStart(end))));
    AuditData data =
        gather(
            run,
            reports.read(start, end, now - RunRecords.QUIET_REPORT_LIFE),
            reports.paths(),
            now);

    AuditPeriod period = data.period();
    Reevaluator reevaluator = new Reevaluator(data);
    List<Transaction> own = data.history().transactions().stream().filter(period::holds).toList();
    List<Transaction> backtest = ShadowBacktest.run(data, reports.paths(), reevaluator.opening());
    boolean expired = period.from() < period.expiredBefore();
    ObjectNode reply =
        Json.object()
            .put("from", Times.format(period.from()))
            .put("to", Times.format(period.to()))
            .put("next_from", period.goesOn() ? Times.format(period.to()) : null)
            .put("expired_before", expired ? Times.format(period.expiredBefore()) : null);
    reevaluator.addTo(reply);
    ProfitGap gap = new ProfitGap(data, own, backtest);
    reply.set("gap", gap.toJson());
    reply.set("notes", Json.tree(Caveats.of(data, start, own, gap)));
    return reply.set("equity", EquityCurves.of(data, own, backtest));
  }

  private AuditData gather(Run run, AuditPeriod asked, ConfigPaths today, long now) {
    Function<Symbol, Terms> terms = histories.terms(run);
    AccountHistory history = histories.of(run, terms);
    Universe universe = history.universe();
    List<Config> configs =
        Stream.concat(asked.all().map(PastCycle::paths), Stream.of(today))
            .distinct()
            .map(ConfigPaths::config)
            .toList();
    long earliest = asked.all().mapToLong(PastCycle::time).reduce(asked.from(), Math::min);
    PastMarkets markets =
        new PastMarkets(
            exchanges.open(run.settings().exchange()), configs, earliest, asked.to(), now);
    AuditPeriod period = asked;
    if (!universe.followsCalls()) {
      markets.fetch(universe);
      long first =
          universe.members().stream()
              .mapToLong(member -> markets.of(member.symbol()).firstClose())
              .max()
              .orElseThrow();
      period = asked.notBefore(Math.min(first, asked.to() + 1));
    }
    return new AuditData(
        run,
        period,
        history,
        markets,
        terms,
        new PastMessages(
            log, configs, period.fromStart() ? run.settings().createdAt() : earliest, period.to()),
        new StoredAnswers(run.id(), universe, period));
  }
}
