import { useMemo, useState } from "preact/hooks";
import { read } from "../api/http.ts";
import type { Run } from "../api/runs.ts";
import { useResource } from "../api/useResource.ts";
import { Curves } from "../sweep/Curves.tsx";
import type { Curve } from "../sweep/sweep.ts";
import { money, signed, tone } from "../text/numbers.ts";
import { epochSeconds, moment } from "../text/times.ts";
import { Figure } from "../widget/Figure.tsx";
import { Loaded } from "../widget/Loaded.tsx";
import { Table } from "../widget/Table.tsx";
import type { AuditReply, Gap, Part } from "./audit.ts";
import { Differences } from "./Differences.tsx";
import { gapInWords, PARTS, suggestedOptions } from "./words.ts";

const NAMES = ["Run", "Backtest"];

interface Props {
  run: Run;
  onChoose: (time: string, symbol: string) => void;
}

/** It is not refreshed with the run, since each audit fetches candles. */
export function Audit({ run, onChoose }: Props) {
  const [ends, setEnds] = useState<string[]>([]);
  const to = ends.at(-1);
  const path = `/engine/runs/${run.id}/audit${to ? `?to=${to}` : ""}`;
  const audit = useResource(path, () => read<AuditReply>(path));
  const from = audit.data?.from;
  const hasEarlier = from !== undefined && Date.parse(from) > Date.parse(run.created_at);
  return (
    <section class="stack" aria-label="Audit">
      <div class="row spread">
        <p class="muted">{audit.data && `${moment(audit.data.from)} to ${moment(audit.data.to)} UTC`}</p>
        {(hasEarlier || to) && (
          <span class="row">
            <button
              type="button"
              class="small"
              disabled={!hasEarlier}
              onClick={() => from && setEnds([...ends, from])}
            >
              Earlier period
            </button>
            <button type="button" class="small" disabled={!to} onClick={() => setEnds(ends.slice(0, -1))}>
              Later period
            </button>
          </span>
        )}
      </div>
      <Loaded resource={audit}>
        {(data) => (
          <>
            {data.notes.map((note) => (
              <p key={note} class="notice warn">
                {note}
              </p>
            ))}
            {(data.cycles > 0 || [data.gap.run_profit, data.gap.backtest_profit].some(Number)) && (
              <Profits audit={data} />
            )}
            {Object.values(data.gap.parts).some(Number) && <Parts gap={data.gap} />}
            <Differences audit={data} several={run.symbols.length > 1} onChoose={onChoose} />
          </>
        )}
      </Loaded>
    </section>
  );
}

function Profits({ audit: { gap, equity } }: { audit: AuditReply }) {
  const curves = useMemo(
    () => [equity.run, equity.backtest].map((values) => returns(equity.time, values)),
    [equity],
  );
  const figures = {
    "The run's profit": gap.run_profit,
    "Its backtest's": gap.backtest_profit,
    Difference: gap.difference,
  };
  return (
    <section class="card stack tight">
      <h2>Beside its backtest</h2>
      <p>{gapInWords(gap)}</p>
      <dl class="figures">
        {Object.entries(figures).map(([label, amount]) => (
          <Figure key={label} label={label} tone={tone(amount)}>
            {signed(amount, money)} {gap.asset}
          </Figure>
        ))}
      </dl>
      <Curves label="The run's equity beside its backtest's" curves={curves} names={NAMES} />
    </section>
  );
}

function Parts({ gap }: { gap: Gap }) {
  const options = suggestedOptions(gap);
  return (
    <section class="card stack tight">
      <h2>Where the difference comes from</h2>
      <Table<Part>
        label="Parts of the difference"
        rows={(Object.keys(PARTS) as Part[]).filter((part) => Number(gap.parts[part]) !== 0)}
        columns={[
          {
            title: "Part",
            cell: (part) => (
              <>
                {PARTS[part].name} <small>{PARTS[part].meaning}</small>
              </>
            ),
          },
          {
            title: gap.asset,
            kind: "number",
            cell: (part) => <b class={tone(gap.parts[part])}>{signed(gap.parts[part], money)}</b>,
          },
        ]}
      />
      {options && (
        <p>
          A backtest with <code>{options}</code> would have paid what the run did.
        </p>
      )}
    </section>
  );
}

/** In percent from the start. The chart takes one point in a second. */
function returns(times: string[], equity: number[]): Curve {
  const start = equity[0] || 1;
  return [
    ...new Map(
      times.map((time, index) => [
        Math.floor(epochSeconds(time)),
        100 * ((equity[index] ?? start) / start - 1),
      ]),
    ),
  ];
}
