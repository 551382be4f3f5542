import { useHistory } from "../api/useHistory.ts";
import { moment } from "../text/times.ts";
import { sentence } from "../text/words.ts";
import { Loaded } from "../widget/Loaded.tsx";
import { Older } from "../widget/Older.tsx";
import { Table } from "../widget/Table.tsx";
import { readAs, type Verdict } from "./calls.ts";

export function RunCalls({ path, revision }: { path: string; revision: unknown }) {
  const calls = useHistory<Verdict>(`${path}/calls`, (call) => JSON.stringify(call), revision);
  return (
    <section class="card stack tight">
      <Loaded resource={calls}>
        {(rows) => (
          <Table<Verdict>
            label="Calls"
            rows={rows}
            empty="This run has heard no call."
            columns={[
              { title: "Time (UTC)", kind: "time", cell: ({ time }) => moment(time) },
              { title: "Message", kind: "prose", cell: ({ message }) => message },
              { title: "Read as", kind: "prose", cell: readAs },
              {
                title: "Verdict",
                cell: ({ taken }) => (
                  <span class={`badge ${taken ? "good" : "warn"}`}>{taken ? "Taken" : "Refused"}</span>
                ),
              },
              rows.some(({ reason }) => reason) && {
                title: "Why",
                kind: "prose",
                cell: ({ reason }) => sentence(reason ?? ""),
              },
            ]}
          />
        )}
      </Loaded>
      <Older history={calls} />
    </section>
  );
}
