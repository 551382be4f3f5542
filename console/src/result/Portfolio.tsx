import { useMemo } from "preact/hooks";
import { Curves } from "../sweep/Curves.tsx";
import type { Curve } from "../sweep/sweep.ts";
import { brief, exact, money, percent, signed, tone } from "../text/numbers.ts";
import type { Backtest, PortfolioChart, Share } from "./backtest.ts";
import { Paged } from "./Paged.tsx";
import { symbolColumn } from "./tradeColumns.tsx";

const NAMES = ["Strategy", "Equal parts"];

export function AgainstEqualParts({ portfolio }: { portfolio: PortfolioChart }) {
  const curves = useMemo(
    () =>
      [portfolio.equity, portfolio.held].map(
        (values): Curve =>
          portfolio.time.map((time, index) => [
            time,
            100 * ((values[index] ?? 0) / Number(portfolio.budget) - 1),
          ]),
      ),
    [portfolio],
  );
  return (
    <section class="card stack tight">
      <h2>Against holding all in equal parts</h2>
      <small>Each is bought at its first close, so this includes the warm-up.</small>
      <Curves label="The return beside that of equal parts" curves={curves} names={NAMES} />
    </section>
  );
}

interface Props {
  result: Backtest;
  chosen: string;
  onChoose: (symbol: string) => void;
}

export function Shares({ result, chosen, onChoose }: Props) {
  const rows = Object.entries(result.metrics.symbols ?? {})
    .map(([symbol, share]) => ({ symbol, ...share }))
    .sort((a, b) => Number(b.profit) - Number(a.profit));
  return (
    <Paged<Share & { symbol: string }>
      title="Each symbol's share"
      rows={rows}
      empty="No symbol had candles."
      columns={[
        symbolColumn(chosen, onChoose),
        {
          title: "Profit",
          kind: "number",
          cell: ({ profit }) => <b class={tone(profit)}>{signed(profit, money)}</b>,
        },
        { title: "Of the budget", kind: "number", cell: (share) => signed(share.return_percent, percent) },
        {
          title: "Buy and hold",
          kind: "number",
          cell: (share) => signed(share.buy_and_hold_percent, percent),
        },
        { title: "Trades", kind: "number", cell: (share) => exact(share.trade_stats.trades) },
        { title: "Win rate", kind: "number", cell: (share) => percent(share.trade_stats.win_rate_percent) },
        { title: "Fees", kind: "number", cell: (share) => money(share.fees) },
        { title: "Final position", kind: "number", cell: (share) => brief(share.final_position) },
      ]}
    >
      <small>The profits add up to the whole. Choose a symbol to see its chart.</small>
    </Paged>
  );
}
