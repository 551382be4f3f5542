import { useMemo } from "preact/hooks";
import { Paged } from "../result/Paged.tsx";
import { TestedSetup } from "../result/TestedSetup.tsx";
import { counted, exact, percent, ratio, signed, tone } from "../text/numbers.ts";
import { moment } from "../text/times.ts";
import { Curves } from "./Curves.tsx";
import { HeatMap } from "./HeatMap.tsx";
import { type Fold, METRIC_NAMES, type Sweep, type Variant } from "./sweep.ts";
import "./sweep.css";

const describe = (values: Record<string, string>) => Object.values(values).join(", ");
const gain = (value: string | null) => <span class={tone(value)}>{signed(value, percent)}</span>;

/** Paths into a config are too long for a column's title. */
function namesOf({ variants }: Sweep): string {
  const names = Object.keys(variants[0]?.values ?? {}).join(", ");
  return names.length <= 30 ? names : "Values";
}

export function SweepResult({ sweep }: { sweep: Sweep }) {
  const { variants, charts } = sweep;
  const metric = METRIC_NAMES[charts.metric];
  const curves = useMemo(() => [...charts.best, charts.buy_and_hold], [charts]);
  const names = variants
    .slice(0, charts.best.length)
    .map(({ values }, index) => `#${index + 1}: ${describe(values)}`);
  return (
    <div class="stack">
      <TestedSetup tested={sweep.tested} />
      <p class="muted">
        {counted(sweep.count, "variant")}, ranked by {metric}. Their values are those of{" "}
        <code>{Object.keys(variants[0]?.values ?? {}).join("; ")}</code>.
      </p>
      {sweep.warnings.map((warning) => (
        <p key={warning} class="notice warn">
          {warning}
        </p>
      ))}
      <section class="card stack tight">
        <h2>How much of it is luck</h2>
        {sweep.luck.map(({ period, notes }) => (
          <div key={period} class="stack tight">
            <h3>{period}</h3>
            {notes.map((note) => (
              <p key={note}>{note}</p>
            ))}
          </div>
        ))}
      </section>
      {sweep.folds.length > 0 && <WalkForward sweep={sweep} />}
      <section class="card stack tight">
        <h2>The best {metric} in each cell</h2>
        <p class="muted">
          Blue made money, and red lost it. A broad blue patch is more to be trusted than one blue cell.
        </p>
        <HeatMap map={charts.heat_map} />
      </section>
      <section class="card stack tight">
        <h2>The best variants' equity</h2>
        <small>
          Buy and hold starts at the first close here, and after each variant's warm-up in the table.
        </small>
        <Curves
          label="The best variants' equity"
          curves={curves}
          names={[...names, "Buy and hold"]}
          benchmark={charts.best.length}
        />
      </section>
      <Paged<Variant>
        title="The best variants"
        rows={variants}
        empty="None ran."
        columns={[
          { title: "Rank", cell: (row) => `#${variants.indexOf(row) + 1}` },
          { title: namesOf(sweep), cell: (row) => describe(row.values) },
          { title: "Return", kind: "number", cell: (row) => gain(row.return_percent) },
          {
            title: "Buy and hold",
            kind: "number",
            cell: (row) => gain(row.buy_and_hold_after_warm_up_percent),
          },
          { title: "Drawdown", kind: "number", cell: (row) => percent(row.max_drawdown_percent) },
          { title: "Sharpe", kind: "number", cell: (row) => ratio(row.sharpe) },
          { title: "Sortino", kind: "number", cell: (row) => ratio(row.sortino) },
          { title: "Profit factor", kind: "number", cell: (row) => ratio(row.trade_stats.profit_factor) },
          { title: "Trades", kind: "number", cell: (row) => exact(row.trade_stats.trades) },
        ]}
      />
    </div>
  );
}

function WalkForward({ sweep }: { sweep: Sweep }) {
  const curves = useMemo(() => [sweep.charts.out_of_sample], [sweep]);
  return (
    <Paged<Fold>
      title="Walk-forward: the out-of-sample periods, joined"
      rows={sweep.folds}
      empty="None ran."
      columns={[
        { title: "Tested from (UTC)", kind: "time", cell: (fold) => moment(fold.split) },
        { title: namesOf(sweep), cell: (fold) => describe(fold.values) },
        {
          title: "In sample",
          kind: "number",
          cell: (fold) => gain(fold.in_sample.return_percent),
        },
        {
          title: "Out of sample",
          kind: "number",
          cell: (fold) => gain(fold.out_of_sample.return_percent),
        },
        {
          title: "Buy and hold",
          kind: "number",
          cell: (fold) => gain(fold.out_of_sample.buy_and_hold_after_warm_up_percent),
        },
      ]}
    >
      <Curves label="The joined out-of-sample equity" curves={curves} />
    </Paged>
  );
}
