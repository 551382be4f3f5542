import { counted } from "../text/numbers.ts";
import { moment } from "../text/times.ts";
import { sentence } from "../text/words.ts";
import { explainAll } from "./explain.ts";
import { FilledExit } from "./FilledExit.tsx";
import {
  type CycleReport,
  fits,
  type Scheme,
  type StrategyReport,
  strategiesOf,
  type Written,
} from "./report.ts";
import { Steps } from "./Steps.tsx";
import { summaryOfStrategy } from "./summary.ts";
import "./decision.css";

const CAUSES: Record<string, string> = { hand: "Started by hand", signal: "Woken by a message" };

interface Props {
  cycle: CycleReport;
  scheme?: Scheme;
  caveat?: string | false;
}

export function Decision({ cycle, scheme, caveat }: Props) {
  const strategies = strategiesOf(scheme);
  return (
    <section class="card stack decision" aria-label="Decision">
      <div class="row spread">
        <h2>The decision at {moment(cycle.time)} UTC</h2>
        {cycle.woken_by && <span class="badge">{CAUSES[cycle.woken_by] ?? cycle.woken_by}</span>}
      </div>
      {!!cycle.missed && (
        <p class="notice warn">{counted(cycle.missed, "cycle")} before this one did not run.</p>
      )}
      {cycle.abridged && <p class="notice">This report was too large to store whole.</p>}
      {cycle.error && <p class="notice bad">{sentence(cycle.error)}</p>}
      {!cycle.error && !cycle.strategies?.length && <p class="empty">No strategy was due.</p>}
      <div class="strategies">
        {cycle.exits?.map((exit, index) => (
          <FilledExit key={index} exit={exit} />
        ))}
        {cycle.strategies?.map((report) => {
          const written = strategies.get(report.name);
          return (
            <Strategy
              key={`${report.name} ${report.symbol}`}
              report={report}
              written={written && fits(report, written) ? written : undefined}
            />
          );
        })}
      </div>
      {caveat && <small>{caveat}</small>}
      <details>
        <summary>The report as JSON</summary>
        <pre>{JSON.stringify(cycle, null, 2)}</pre>
      </details>
    </section>
  );
}

function Strategy({ report, written }: { report: StrategyReport; written?: Written }) {
  const summary = summaryOfStrategy(report);
  const outcomes = explainAll(report.outcomes, written?.outcomes);
  return (
    <section class="strategy stack tight" aria-label={`Strategy ${report.name}`}>
      <div class="row spread">
        <h3>
          {report.name} {report.symbol && <small>{report.symbol}</small>}
        </h3>
        <span class={`badge ${summary.tone}`}>{summary.text}</span>
      </div>
      {written?.description && <small>{written.description}</small>}
      {report.error ? (
        <p class="bad">{sentence(report.error)}</p>
      ) : (
        <>
          <h4>If all of these permit</h4>
          <Steps steps={explainAll(report.tools, written?.tools)} />
          <h4>Then</h4>
          {outcomes.length > 0 ? <Steps steps={outcomes} /> : <p class="muted">No outcome ran.</p>}
        </>
      )}
    </section>
  );
}
