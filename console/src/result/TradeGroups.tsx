import { exact, money, percent, ratio, signed, tone } from "../text/numbers.ts";
import type { TradeAnalysis, TradeGroup } from "./backtest.ts";
import { Paged } from "./Paged.tsx";

/** The trades' statistics by exit reason, and by strategy and side if those vary. */
export function TradeGroups({ analysis }: { analysis: TradeAnalysis }) {
  return (
    <>
      {analysis.trades > 0 && <Groups by="Exit reason" groups={analysis.by_exit_reason} />}
      {analysis.by_entry_strategy.length > 1 && (
        <Groups by="Entry strategy" groups={analysis.by_entry_strategy} />
      )}
      {analysis.by_side.length > 1 && <Groups by="Side" groups={analysis.by_side} />}
    </>
  );
}

function Groups({ by, groups }: { by: string; groups: TradeGroup[] }) {
  return (
    <Paged<TradeGroup>
      title={`By ${by.toLowerCase()}`}
      rows={groups}
      columns={[
        { title: by, cell: (group) => group.name },
        { title: "Trades", kind: "number", cell: (group) => exact(group.trades) },
        { title: "Win rate", kind: "number", cell: (group) => percent(group.win_rate_percent) },
        { title: "Profit factor", kind: "number", cell: (group) => ratio(group.profit_factor) },
        {
          title: "Profit",
          kind: "number",
          cell: ({ profit }) => <span class={tone(profit)}>{signed(profit, money)}</span>,
        },
        { title: "Expectancy", kind: "number", cell: (group) => signed(group.expectancy, money) },
      ]}
    />
  );
}
