import type { Position, Run } from "../api/runs.ts";
import { brief, exact, money, price, signed, tone } from "../text/numbers.ts";
import type { Column } from "../widget/Table.tsx";

export type Stake = Position & { run: Run };

const NONE = <span class="muted">none</span>;

export const POSITION_COLUMNS: Column<Stake>[] = [
  {
    title: "Quantity",
    kind: "number",
    cell: ({ quantity }) => <span title={exact(quantity)}>{brief(quantity)}</span>,
  },
  { title: "Entry", kind: "number", cell: ({ entry }) => price(entry) },
  { title: "Last price", kind: "number", cell: (stake) => price(stake.price) },
  {
    title: "Open profit",
    kind: "number",
    cell: ({ profit }) => <b class={tone(profit)}>{signed(profit, money)}</b>,
  },
  { title: "Stop", kind: "number", cell: stopOf },
  { title: "Next target", kind: "number", cell: ({ targets: [next] }) => (next ? price(next.price) : NONE) },
];

function stopOf({ stop, stop_reason, stop_resting, run }: Stake) {
  if (!stop) {
    return NONE;
  }
  const isExposed = !stop_resting && (run.mode === "live" || run.state !== "running");
  return (
    <>
      {price(stop)}
      {stop_reason === "trail" && <small>trailing</small>}
      {isExposed && (
        <small class="bad">{run.state === "running" ? "not resting on the exchange" : "not watched"}</small>
      )}
    </>
  );
}
