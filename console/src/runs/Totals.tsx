import { assetsOf, type Run } from "../api/runs.ts";
import { counted, money, percent, signed, tone } from "../text/numbers.ts";
import { humanized } from "../text/words.ts";
import { Figure } from "../widget/Figure.tsx";

/** Paper money and real money are never added up, and neither are two quote assets. */
export function Totals({ runs }: { runs: Run[] }) {
  const nameOf = (run: Run) => `${humanized(run.mode)} profit in ${assetsOf(run).quote}`;
  return (
    <section class="card" aria-label="Totals">
      <dl class="figures">
        {[...new Set(runs.map(nameOf))].sort().map((name) => {
          const own = runs.filter((run) => nameOf(run) === name);
          const sum = (field: "profit" | "budget" | "equity") =>
            own.reduce((total, run) => total + Number(run[field]), 0);
          return (
            <Figure
              key={name}
              label={name}
              tone={tone(sum("profit"))}
              note={`${signed((100 * sum("profit")) / sum("budget"), percent)} · equity ${money(sum("equity"))} in ${counted(own.length, "run")}`}
            >
              {signed(sum("profit"), money)}
            </Figure>
          );
        })}
      </dl>
    </section>
  );
}
