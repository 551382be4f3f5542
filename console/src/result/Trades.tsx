import { brief, money, percent, price, signed, tone } from "../text/numbers.ts";
import { moment } from "../text/times.ts";
import type { ClosedTrade } from "./backtest.ts";
import { Paged } from "./Paged.tsx";

interface Props {
  trades: ClosedTrade[];
  onChoose?: (time: string, symbol: string) => void;
}

export function Trades({ trades, onChoose }: Props) {
  const at = (time: string, { symbol }: ClosedTrade) =>
    onChoose ? (
      <button type="button" class="small" onClick={() => onChoose(time, symbol)}>
        {moment(time)}
      </button>
    ) : (
      moment(time)
    );
  const several = new Set(trades.map(({ symbol }) => symbol)).size > 1;
  return (
    <Paged
      title="Trades"
      rows={trades}
      empty="No position was closed."
      columns={[
        several && { title: "Symbol", cell: (trade) => trade.symbol },
        { title: "Entered (UTC)", kind: "time", cell: (trade) => at(trade.entered_at, trade) },
        { title: "Exited (UTC)", kind: "time", cell: (trade) => at(trade.exited_at, trade) },
        { title: "Side", cell: ({ side }) => <b class={side === "long" ? "buy" : "sell"}>{side}</b> },
        { title: "Quantity", kind: "number", cell: (trade) => brief(trade.quantity) },
        { title: "Entry", kind: "number", cell: (trade) => price(trade.entry) },
        { title: "Exit", kind: "number", cell: (trade) => price(trade.exit) },
        {
          title: "Profit",
          kind: "number",
          cell: ({ profit, profit_percent }) => (
            <span class={tone(profit)}>
              {signed(profit, money)} ({signed(profit_percent, percent)})
            </span>
          ),
        },
        { title: "Reason", cell: (trade) => trade.reason },
      ]}
    />
  );
}
