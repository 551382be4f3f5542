import { Paged } from "../result/Paged.tsx";
import { exact, money, NONE, percent, ratio, signed, tone } from "../text/numbers.ts";
import { moment } from "../text/times.ts";
import { humanized, sentence } from "../text/words.ts";
import { Table } from "../widget/Table.tsx";
import type { CallResult, Scored, ScoredCall, Totals } from "./calls.ts";

const TONES: Partial<Record<CallResult, string>> = { closed: "good", stopped: "bad", open: "warn" };

type Row = [label: string, value: (totals: Totals) => string];

export function Scorecard({ result: { calls, scorecard } }: { result: Scored }) {
  if (!calls || !scorecard) {
    return null;
  }
  return (
    <>
      <section class="card stack tight">
        <h2>The channel's scorecard</h2>
        <Table<Row>
          label="Scorecard"
          rows={rows(scorecard.all)}
          columns={[
            { title: "Figure", cell: ([label]) => label },
            { title: "All calls", kind: "number", cell: ([, value]) => value(scorecard.all) },
            { title: "Never edited", kind: "number", cell: ([, value]) => value(scorecard.unedited) },
          ]}
        />
        <small>
          One R is what a call's first stop would have lost. An export has only the last text of a message,
          and none that was deleted.
        </small>
      </section>
      <Paged<ScoredCall>
        title="Calls"
        rows={calls}
        empty="The export has no call."
        columns={[
          { title: "Message", cell: (call) => `#${call.message_id}${call.edited ? " (edited)" : ""}` },
          { title: "Time (UTC)", kind: "time", cell: ({ time }) => moment(time) },
          { title: "Call", cell: ({ symbol, side }) => (symbol ? `${symbol} ${side}` : "Unclear") },
          {
            title: "Result",
            cell: ({ result }) => <span class={`badge ${TONES[result] ?? ""}`}>{humanized(result)}</span>,
          },
          {
            title: "Targets",
            kind: "number",
            cell: (call) => (call.r === null ? NONE : `${call.targets_hit} of ${call.targets}`),
          },
          {
            title: "Profit",
            kind: "number",
            cell: ({ r, profit }) =>
              r === null ? NONE : <span class={tone(profit)}>{signed(profit, money)}</span>,
          },
          { title: "R", kind: "number", cell: ({ r }) => units(r) },
          {
            title: "Why",
            kind: "prose",
            cell: ({ r, reason }) => (r === null ? sentence(reason ?? "") : reason),
          },
        ]}
      />
    </>
  );
}

function rows(all: Totals): Row[] {
  const count = (label: string, name: CallResult | "calls" | "entered"): Row => [
    label,
    (totals) => exact(totals[name]),
  ];
  return [
    ["Profit after fees", ({ profit }) => signed(profit, money)],
    ["In units of risk", ({ r }) => units(r)],
    ["For each entered call", ({ average_r }) => units(average_r)],
    count("Calls", "calls"),
    count("Entered", "entered"),
    count("Stopped", "stopped"),
    count("Closed", "closed"),
    count("Still open", "open"),
    ...all.targets.map(
      (_, index): Row => [`Reached target ${index + 1}`, ({ targets }) => reach(targets[index])],
    ),
    count("Not entered", "not_entered"),
    count("Refused", "refused"),
    count("No candles", "no_candles"),
  ];
}

function reach(target: Totals["targets"][number] | undefined): string {
  return target ? `${target.reached} of ${target.of} (${percent(target.percent)})` : NONE;
}

function units(r: string | null): string {
  return r === null ? NONE : `${signed(r, ratio)} R`;
}
