import { useState } from "preact/hooks";
import { read } from "../api/http.ts";
import { isWildcard, type Order, REFRESH_MILLIS, type Run, symbolsOf } from "../api/runs.ts";
import { useAction } from "../api/useAction.ts";
import { useHistory } from "../api/useHistory.ts";
import { useResource } from "../api/useResource.ts";
import { Audit } from "../audit/Audit.tsx";
import { ClosedTrades } from "../audit/ClosedTrades.tsx";
import { RunCalls } from "../calls/RunCalls.tsx";
import type { CycleReport } from "../decision/report.ts";
import { useSession } from "../login/session.ts";
import { epochSeconds } from "../text/times.ts";
import { Loaded } from "../widget/Loaded.tsx";
import { Problem } from "../widget/Problem.tsx";
import { Tabs } from "../widget/Tabs.tsx";
import { ContextTable } from "./ContextTable.tsx";
import { Cycles } from "./Cycles.tsx";
import { findCycle } from "./findCycle.ts";
import { Orders } from "./Orders.tsx";
import { Positions } from "./Positions.tsx";
import { RunChart } from "./RunChart.tsx";
import { RunHeader } from "./RunHeader.tsx";
import { useRunConfig } from "./useRunConfig.ts";
import "./run.css";

export function RunScreen({ id, symbol }: { id: string; symbol?: string }) {
  const run = useResource(id, () => read<Run>(`/engine/runs/${id}`), { every: REFRESH_MILLIS });
  return (
    <Loaded resource={run}>{(data) => <Details run={data} first={symbol} reload={run.reload} />}</Loaded>
  );
}

function Details({ run, first, reload }: { run: Run; first?: string; reload: () => void }) {
  const { can } = useSession();
  const path = `/engine/runs/${run.id}`;
  const revision = [run.last_cycle_at, run.updated_at, run.open_orders, run.balance, run.error].join();
  const cycles = useHistory<CycleReport>(
    can("engine-cycles-read") && `${path}/cycles`,
    ({ time }) => time,
    revision,
  );
  const orders = useHistory<Order>(can("exchange-orders-read") && `${path}/orders`, ({ id }) => id, revision);
  const config = useRunConfig(run);
  const followsCalls =
    isWildcard(run.symbol) || JSON.stringify(config.data?.scheme ?? "").includes('"call-matcher"');
  const tabs = [
    ...(can("engine-cycles-read") ? ["Cycles", "Context"] : []),
    ...(can("exchange-orders-read") ? ["Orders", "Trades"] : []),
    ...(can("engine-cycles-read") ? ["Audit"] : []),
    ...(can("engine-cycles-read") && followsCalls ? ["Calls"] : []),
  ];
  const [tab, setTab] = useState(tabs.includes("Calls") ? "Calls" : tabs[0]);
  const [chosen, setChosen] = useState<string>();
  const [symbol, setSymbol] = useState(first ?? run.positions[0]?.symbol ?? run.symbol);
  const several = symbolsOf(run).length > 1 || isWildcard(run.symbol) || symbol !== run.symbol;
  const search = useAction();

  function showCycle(after: number, until: number, of = symbol) {
    if (can("engine-cycles-read")) {
      void search.run(async () => {
        setChosen((await findCycle(cycles, after, until, of)).time);
        setTab("Cycles");
      });
    }
  }

  function showOrder(time: string, of = symbol) {
    setSymbol(of);
    setChosen(time);
    showCycle(epochSeconds(time) - 0.0005, epochSeconds(time), of);
  }

  function evaluated() {
    setChosen(undefined);
    // The cycle runs after the reply: at once on paper, and slower where an exchange is asked.
    for (const millis of [300, 1000, 2500]) {
      setTimeout(reload, millis);
    }
  }

  return (
    <>
      <RunHeader run={run} config={config.data} onChanged={reload} onEvaluated={evaluated} />
      <Problem error={config.error} onRetry={config.reload} />
      {several && <Positions run={run} chosen={symbol} onChoose={setSymbol} />}
      {can("exchange-live-data-read") && !config.pending && !isWildcard(symbol) && (
        <RunChart
          key={symbol}
          symbol={symbol}
          run={run}
          scheme={config.data?.scheme}
          orders={orders.data}
          chosen={chosen}
          onPick={showCycle}
        />
      )}
      <Problem error={search.error} />
      {tabs.length > 0 && <Tabs label="History" names={tabs} current={tab} onChoose={setTab} />}
      {tab === "Cycles" && (
        <Cycles
          run={run}
          symbol={symbol}
          cycles={cycles}
          scheme={config.data?.scheme}
          chosen={chosen}
          onChoose={setChosen}
        />
      )}
      {tab === "Calls" && <RunCalls path={path} revision={revision} />}
      {tab === "Context" && <ContextTable path={`${path}/context?symbol=${symbol}`} revision={revision} />}
      {tab === "Trades" && <ClosedTrades run={run} />}
      {tab === "Audit" && <Audit run={run} onChoose={showOrder} />}
      {tab === "Orders" && <Orders run={run} orders={orders} onChoose={showOrder} onSettled={reload} />}
    </>
  );
}
