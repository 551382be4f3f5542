import { exact } from "../text/numbers.ts";
import { moment } from "../text/times.ts";
import { countOf, type Failure, isRoutine } from "./backtest.ts";
import { Paged } from "./Paged.tsx";

export function Failures({ failures }: { failures: Failure[] }) {
  const skipped = countOf(failures.filter(isRoutine));
  return (
    <>
      {skipped > 0 && <p class="muted">Entries skipped at max_open_positions: {exact(skipped)}.</p>}
      <FailureTable failures={failures.filter((failure) => !isRoutine(failure))} />
    </>
  );
}

function FailureTable({ failures }: { failures: Failure[] }) {
  return failures.length === 0 ? null : (
    <Paged
      title="Outcomes that failed or were refused"
      rows={failures}
      empty="None did."
      columns={[
        { title: "Outcome", cell: ({ path }) => <code>{path.replace(/^strategies\./, "")}</code> },
        { title: "Code", cell: ({ code }) => <b class="bad">{code}</b> },
        { title: "Times", kind: "number", cell: ({ count }) => exact(count) },
        { title: "First (UTC)", kind: "time", cell: ({ first }) => moment(first) },
        { title: "Message", kind: "prose", cell: ({ message }) => message },
      ]}
    />
  );
}
