import { brief, money, percent, price, signed, tone } from "../text/numbers.ts";
import { moment } from "../text/times.ts";
import type { Column } from "../widget/Table.tsx";
import type { ClosedTrade, OpenPosition } from "./backtest.ts";
import { Paged } from "./Paged.tsx";

type OnChoose = (time: string, symbol: string) => void;

const SYMBOL: Column<ClosedTrade> = { title: "Symbol", cell: (trade) => trade.symbol };
const SIDE: Column<ClosedTrade> = {
  title: "Side",
  cell: ({ side }) => <b class={side === "long" ? "buy" : "sell"}>{side}</b>,
};
const ENTRY: Column<ClosedTrade> = { title: "Entry", kind: "number", cell: (trade) => price(trade.entry) };
const PROFIT: Column<ClosedTrade> = {
  title: "Profit",
  kind: "number",
  cell: ({ profit, profit_percent }) => (
    <span class={tone(profit)}>
      {signed(profit, money)} ({signed(profit_percent, percent)})
    </span>
  ),
};
const EXCURSIONS: Column<ClosedTrade>[] = [
  { title: "Run-up", kind: "number", cell: (trade) => percent(trade.run_up_percent ?? null) },
  { title: "Drawdown", kind: "number", cell: (trade) => percent(trade.drawdown_percent ?? null) },
];

/** Shows one time of a trade, and leads to another. */
function timeColumn(
  title: string,
  shown: (trade: ClosedTrade) => string,
  chosen: (trade: ClosedTrade) => string,
  onChoose?: OnChoose,
): Column<ClosedTrade> {
  return {
    title,
    kind: "time",
    cell: (trade) =>
      onChoose ? (
        <button type="button" class="small" onClick={() => onChoose(chosen(trade), trade.symbol)}>
          {moment(shown(trade))}
        </button>
      ) : (
        moment(shown(trade))
      ),
  };
}

/** An entry leads to the cycle that placed its order. */
function entered(onChoose?: OnChoose) {
  return timeColumn(
    "Entered (UTC)",
    (trade) => trade.entered_at,
    (trade) => trade.entry_placed_at ?? trade.entered_at,
    onChoose,
  );
}

export function Trades({ trades, onChoose }: { trades: ClosedTrade[]; onChoose?: OnChoose }) {
  const several = new Set(trades.map(({ symbol }) => symbol)).size > 1;
  const exitedAt = (trade: ClosedTrade) => trade.exited_at;
  return (
    <Paged<ClosedTrade>
      title="Trades"
      rows={trades}
      empty="No position was closed."
      columns={[
        several && SYMBOL,
        entered(onChoose),
        timeColumn("Exited (UTC)", exitedAt, exitedAt, onChoose),
        SIDE,
        { title: "Quantity", kind: "number", cell: (trade) => brief(trade.quantity) },
        ENTRY,
        { title: "Exit", kind: "number", cell: (trade) => price(trade.exit) },
        PROFIT,
        { title: "Reason", cell: (trade) => trade.reason },
        ...(trades[0]?.run_up_percent === undefined ? [] : EXCURSIONS),
      ]}
    />
  );
}

export function OpenPositions({ positions, onChoose }: { positions: OpenPosition[]; onChoose: OnChoose }) {
  return positions.length === 0 ? null : (
    <Paged<OpenPosition>
      title="Open positions"
      rows={positions}
      columns={[
        SYMBOL,
        entered(onChoose),
        SIDE,
        { title: "Held", kind: "number", cell: (position) => brief(position.held) },
        ENTRY,
        PROFIT,
        ...EXCURSIONS,
      ]}
    >
      <small>Each is valued at the last close, and counts as a trade in the statistics.</small>
    </Paged>
  );
}
