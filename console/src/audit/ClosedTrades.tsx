import type { Run } from "../api/runs.ts";
import { useHistory } from "../api/useHistory.ts";
import type { ClosedTrade } from "../result/backtest.ts";
import { Trades } from "../result/Trades.tsx";
import { Loaded } from "../widget/Loaded.tsx";
import { Older } from "../widget/Older.tsx";

export function ClosedTrades({ run }: { run: Run }) {
  const path = `/engine/runs/${run.id}`;
  const trades = useHistory<ClosedTrade>(
    `${path}/trades`,
    ({ symbol, entered_at, exited_at }) => [symbol, entered_at, exited_at].join(),
    run.balance,
  );
  return (
    <>
      <p class="row">
        <a class="button small" href={`..${path}/trades.csv`} download>
          Trades as CSV
        </a>
        <a class="button small" href={`..${path}/orders.csv`} download>
          Orders as CSV
        </a>
      </p>
      <Loaded resource={trades}>{(rows) => <Trades trades={rows} />}</Loaded>
      <Older history={trades} />
    </>
  );
}
