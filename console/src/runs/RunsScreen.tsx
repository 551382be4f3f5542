import { readAll } from "../api/http.ts";
import { assetsOf, holdingsOf, REFRESH_MILLIS, type Run } from "../api/runs.ts";
import { useResource } from "../api/useResource.ts";
import { useSession } from "../login/session.ts";
import { counted, money, signed, tone } from "../text/numbers.ts";
import { Heading } from "../widget/Heading.tsx";
import { Loaded } from "../widget/Loaded.tsx";
import { Table } from "../widget/Table.tsx";
import { FirstSteps } from "./FirstSteps.tsx";
import { HaltButton, HaltNotice, useHalt } from "./Halt.tsx";
import { NewRunButton } from "./NewRun.tsx";
import { OpenPositions } from "./OpenPositions.tsx";
import { Problems } from "./Problems.tsx";
import { Sparkline } from "./Sparkline.tsx";
import { StartStop } from "./StartStop.tsx";
import { Badges, profitPercent, When } from "./status.tsx";
import { fewOf } from "./symbols.ts";
import { Totals } from "./Totals.tsx";
import "./runs.css";

export function RunsScreen() {
  const { can } = useSession();
  const runs = useResource("runs", () => readAll<Run>("/engine/runs", "runs"), { every: REFRESH_MILLIS });
  const halt = useHalt();
  return (
    <>
      <Heading title="Runs">
        <HaltButton halt={halt} />
        <NewRunButton label="New run" look="primary" />
      </Heading>
      <HaltNotice halt={halt} />
      <Loaded resource={runs}>
        {(rows) =>
          rows.length === 0 ? (
            <FirstSteps />
          ) : (
            <>
              <Problems runs={rows} />
              <Totals runs={rows} />
              <section class="card runs">
                <Table
                  label="Runs"
                  rows={[...rows].sort((a, b) => a.mode.localeCompare(b.mode))}
                  identify={(run) => run.id}
                  empty="No runs yet."
                  columns={[
                    { title: "Run", kind: "prose", cell: name },
                    { title: "State", cell: (run) => <Badges run={run} /> },
                    { title: "Equity", cell: (run) => <Sparkline run={run} /> },
                    { title: "Profit", kind: "number", cell: profit },
                    {
                      title: "Position",
                      kind: "number",
                      cell: (run) =>
                        run.positions.length > 1
                          ? counted(run.positions.length, "symbol")
                          : (holdingsOf(run)[0] ?? <span class="muted">flat</span>),
                    },
                    { title: "Last cycle", kind: "time", cell: (run) => <When time={run.last_cycle_at} /> },
                    can("engine-state-write") && {
                      title: "Actions",
                      kind: "actions",
                      cell: (run) => <StartStop run={run} look="small" onDone={runs.reload} />,
                    },
                  ]}
                />
              </section>
              <OpenPositions runs={rows} />
            </>
          )
        }
      </Loaded>
    </>
  );
}

function name(run: Run) {
  return (
    <>
      <a href={`#/runs/${run.id}`}>
        <b>{run.name}</b>
      </a>
      <small>
        {fewOf(run.symbols)} · budget {money(run.budget)}
      </small>
    </>
  );
}

function profit(run: Run) {
  return (
    <>
      <b class={tone(run.profit)}>
        {signed(run.profit, money)} {assetsOf(run).quote}
      </b>
      <small>{profitPercent(run)}</small>
    </>
  );
}
