import { readConfigs } from "../api/configs.ts";
import { readExchanges } from "../api/exchanges.ts";
import { useResource } from "../api/useResource.ts";
import { useSession } from "../login/session.ts";
import { NewRunButton } from "./NewRun.tsx";

/** What stands between a new installation and its first run. */
export function FirstSteps() {
  const mayStart = useSession().can(
    "exchange-configs-read",
    "engine-configs-read",
    "engine-configs-write",
    "engine-state-write",
  );
  const exchanges = useResource(mayStart && "exchanges", readExchanges);
  const configs = useResource(mayStart && "configs", readConfigs);
  const done = (things?: unknown[]) => !!things?.length && <span class="badge good">Done</span>;
  return (
    <section class="card stack">
      <h2>No runs yet</h2>
      {mayStart && (
        <ol class="first-steps">
          <li>
            <a class="button small" href="#/settings/exchanges">
              Add an exchange
            </a>{" "}
            {done(exchanges.data)}
            <p class="muted">
              Prices and paper runs need no key. The made-up market needs no network either.
            </p>
          </li>
          <li>
            <a class="button small" href="#/configs/new">
              Build a config
            </a>{" "}
            {done(configs.data)}
            <p class="muted">Start from an example, and backtest it as you change it.</p>
          </li>
          <li>
            <NewRunButton label="Try it with paper money" look="small" />
            <p class="muted">It decides as a live run would, and explains each decision.</p>
          </li>
        </ol>
      )}
    </section>
  );
}
