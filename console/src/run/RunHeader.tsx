import { write } from "../api/http.ts";
import { assetsOf, isWildcard, type Run, symbolsOf } from "../api/runs.ts";
import { useSession } from "../login/session.ts";
import { HaltButton, HaltNotice, useHalt } from "../runs/Halt.tsx";
import { LIMITS } from "../runs/LimitFields.tsx";
import { StartStop } from "../runs/StartStop.tsx";
import { Badges, profitPercent, When } from "../runs/status.tsx";
import { counted, exact, money, signed, tone } from "../text/numbers.ts";
import { relative } from "../text/times.ts";
import { sentence } from "../text/words.ts";
import { ActionButton } from "../widget/ActionButton.tsx";
import { Figure } from "../widget/Figure.tsx";
import { Heading } from "../widget/Heading.tsx";
import { EditRun } from "./EditRun.tsx";
import { AdjustRun, CloseRun } from "./Repair.tsx";
import type { RunConfig } from "./useRunConfig.ts";

interface Props {
  run: Run;
  config?: RunConfig;
  onChanged: () => void;
  onEvaluated: () => void;
}

export function RunHeader({ run, config, onChanged, onEvaluated }: Props) {
  const mayChange = useSession().can("engine-state-write");
  const halt = useHalt();
  const path = `/engine/runs/${run.id}`;
  return (
    <>
      <Heading title={run.name} beside={<Badges run={run} />}>
        {mayChange && run.state === "running" && (
          <ActionButton
            label="Evaluate now"
            question={run.mode === "live" && "Evaluate this live run now?"}
            action={() => write("POST", `${path}/cycles`).then(onEvaluated)}
          >
            <p>Each strategy whose tools permit places its real orders at once.</p>
          </ActionButton>
        )}
        {mayChange && <StartStop run={run} onDone={onChanged} />}
        {mayChange && <CloseRun run={run} onDone={onEvaluated} />}
        {mayChange && <AdjustRun run={run} onDone={onChanged} />}
        {mayChange && <EditRun run={run} onDone={onChanged} />}
        <HaltButton halt={halt} />
      </Heading>
      <HaltNotice halt={halt} />
      {run.closing && (
        <p class="notice warn">
          The run is cancelling its orders and closing its position. Stop calls that off.
        </p>
      )}
      {run.problems.length > 0 && (
        <section class="notice bad stack tight" aria-label="Problems">
          {run.problems.map(({ kind, subject, text }) => (
            <p key={`${kind} ${subject} ${text}`}>{sentence(text)}</p>
          ))}
        </section>
      )}
      {run.positions.flatMap(({ symbol, warnings = [] }) =>
        warnings.map((warning) => (
          <p key={`${symbol} ${warning}`} class="notice warn">
            {symbol}: {warning}.
          </p>
        )),
      )}
      {config && config.latestVersion > run.config_version && (
        <div class="notice row spread">
          This run has version {run.config_version} of its config. The latest is {config.latestVersion}.
          {mayChange && (
            <ActionButton
              label="Use the latest"
              look="small"
              question={`Go on with version ${config.latestVersion}?`}
              action={() => write("PATCH", path, { config_version: config.latestVersion }).then(onChanged)}
            >
              <p>
                This {run.mode} run keeps its money and its open orders. Its context and its repeaters start
                afresh.
              </p>
            </ActionButton>
          )}
        </div>
      )}
      <Figures run={run} configName={config?.name} />
    </>
  );
}

function Figures({ run, configName }: { run: Run; configName?: string }) {
  const { base, quote } = assetsOf(run);
  const limits = LIMITS.filter(({ name }) => run.limits?.[name] != null);
  return (
    <section class="card stack tight">
      <dl class="figures">
        <Figure label="Profit" tone={tone(run.profit)} note={profitPercent(run)}>
          {signed(run.profit, money)} {quote}
        </Figure>
        <Figure label="Equity" note={`from ${money(run.budget)}`}>
          {money(run.equity)}
        </Figure>
        <Figure label="Position" note={counted(run.open_orders, "open order")}>
          {isWildcard(run.symbol)
            ? counted(run.positions.length, "symbol")
            : symbolsOf(run).length > 1
              ? `${run.positions.length} of ${counted(symbolsOf(run).length, "symbol")}`
              : `${exact(run.position)} ${base}`}
        </Figure>
        <Figure label="Cash" note={quote}>
          {money(run.balance)}
        </Figure>
        <Figure
          label="Last cycle"
          note={run.next_cycle_at && `next ${relative(run.next_cycle_at, Date.now())}`}
        >
          <When time={run.last_cycle_at} />
        </Figure>
        {configName && (
          <Figure label="Config" note={`version ${run.config_version}`}>
            <a href={`#/configs/${run.config_id}`}>{configName}</a>
          </Figure>
        )}
      </dl>
      {limits.length > 0 && (
        <small>{limits.map(({ name, label }) => `${label}: ${run.limits?.[name]}`).join(" · ")}</small>
      )}
    </section>
  );
}
