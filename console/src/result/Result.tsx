import type { ComponentChildren } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import { Scorecard } from "../calls/Scorecard.tsx";
import { Chart } from "../chart/Chart.tsx";
import { chartTime } from "../chart/series.ts";
import { counted } from "../text/numbers.ts";
import { intervalSeconds, moment } from "../text/times.ts";
import type { Backtest } from "./backtest.ts";
import { Failures } from "./Failures.tsx";
import { Metrics } from "./Metrics.tsx";
import { Months } from "./Months.tsx";
import { Paged } from "./Paged.tsx";
import { AgainstEqualParts, Shares } from "./Portfolio.tsx";
import { TestedSetup } from "./TestedSetup.tsx";
import { ToolCounts } from "./ToolCounts.tsx";
import { TradeGroups } from "./TradeGroups.tsx";
import { OpenPositions, Trades } from "./Trades.tsx";
import { tradeColumns } from "./tradeColumns.tsx";
import "./result.css";

interface Props {
  result: Backtest;
  /** Shows the decision at a time. A report in a file has no server to ask. */
  explain?: (time: string, symbol: string) => ComponentChildren;
}

export function Result({ result, explain }: Props) {
  const { orders, portfolio } = result;
  const [symbol, setSymbol] = useState(result.chart.symbol);
  const chart = result.charts?.[symbol] ?? result.chart;
  const drawn = useMemo(
    () => orders.filter((order) => !portfolio || order.symbol === symbol),
    [orders, portfolio, symbol],
  );
  const chartCard = useRef<HTMLElement>(null);
  const hint = useRef<HTMLElement>(null);
  const [chosen, setChosen] = useState<string>();

  function choose(time: string | undefined, of = symbol) {
    setSymbol(of);
    setChosen(time);
    if (time && hint.current) {
      // The chart is above it, and the decision comes below.
      hint.current.scrollIntoView({ block: "center" });
    } else {
      chartCard.current?.scrollIntoView({ block: "nearest" });
    }
  }

  /** A bar of several candles closes as the next opens. */
  function pick(index: number) {
    const close = (chart.time[index] ?? 0) + (intervalSeconds(chart.interval) ?? 0);
    setChosen(new Date(1000 * (chart.time[index + 1] ?? close)).toISOString());
  }

  return (
    <div class="stack">
      <TestedSetup tested={result.tested} />
      <p class="muted">{describe(result)}</p>
      {result.warnings.map((warning) => (
        <p key={warning} class="notice warn">
          {warning}
        </p>
      ))}
      <Scorecard result={result} />
      <Metrics result={result} />
      <Failures failures={result.failures} />
      {portfolio && <AgainstEqualParts portfolio={portfolio} />}
      {portfolio && <Shares result={result} chosen={symbol} onChoose={(each) => choose(undefined, each)} />}
      <section class="card stack tight" ref={chartCard}>
        {portfolio && <h2>{symbol}, over the equity of all</h2>}
        <Chart key={symbol} series={chart} trades={drawn} chosen={chosen} onPick={explain && pick} />
        {explain && (
          <small ref={hint}>Choose a candle, a trade or an order to see what was decided then.</small>
        )}
      </section>
      {chosen && explain?.(chosen, symbol)}
      <Months months={result.metrics.monthly_returns} />
      <ToolCounts tools={result.metrics.tools} />
      <TradeGroups analysis={result.metrics.trade_stats} />
      <Trades trades={result.trades} onChoose={choose} />
      <OpenPositions positions={result.open_positions} onChoose={choose} />
      <Paged
        title="Orders"
        rows={orders}
        columns={[
          !!portfolio && { title: "Symbol", cell: (order) => order.symbol },
          ...tradeColumns(choose, chartTime),
          { title: "Filled (UTC)", kind: "time", cell: (order) => moment(order.filled_at) },
          { title: "Reason", cell: (order) => order.reason },
        ]}
        empty="No order was filled."
      >
        {result.unfilled_orders.length > 0 && (
          <p class="muted">{counted(result.unfilled_orders.length, "order")} never filled.</p>
        )}
      </Paged>
      <small>A backtest shows what would have happened. It does not predict what will.</small>
    </div>
  );
}

function describe({ candles, charts, portfolio, chart: { symbol, interval, time } }: Backtest): string {
  if (charts && portfolio) {
    return `${counted(Object.keys(charts).length, "symbol")} on one budget · candles of ${interval}`;
  }
  return [
    // The API's name for a market that nobody named.
    symbol !== "BASE_QUOTE" && symbol,
    `${counted(candles, "candle")} of ${interval}`,
    time.length < candles && `drawn as ${counted(time.length, "bar")}`,
  ]
    .filter(Boolean)
    .join(" · ");
}
