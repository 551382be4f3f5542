import { exact } from "../text/numbers.ts";
import { Table } from "../widget/Table.tsx";
import type { ToolCount } from "./backtest.ts";

export function ToolCounts({ tools }: { tools: ToolCount[] }) {
  return (
    <section class="card stack tight">
      <h2>How often each tool refused</h2>
      <p class="muted">
        A strategy acts only when all its tools permit. Too few orders? Look for the one that rarely does.
      </p>
      <Table
        label="Tools"
        rows={tools}
        empty="No tool ran."
        columns={[
          {
            title: "Tool",
            kind: "prose",
            cell: ({ type, when, path }) => (
              <>
                <b>{when ?? type}</b> <code class="muted">{path.replace(/^strategies\./, "")}</code>
              </>
            ),
          },
          { title: "Permitted", kind: "number", cell: (tool) => exact(tool.permitted) },
          { title: "Refused", kind: "number", cell: (tool) => exact(tool.refused) },
          { title: "Warm-up", kind: "number", cell: (tool) => exact(tool.warm_up) },
          { title: "Failed", kind: "number", cell: (tool) => exact(tool.failed - tool.warm_up) },
          {
            title: "Share",
            kind: "actions",
            cell: ({ permitted, refused, failed, warm_up }) => (
              <span class="shares" aria-hidden="true">
                <i class="good" style={{ flexGrow: permitted }} />
                <i style={{ flexGrow: refused }} />
                <i class="bad" style={{ flexGrow: failed - warm_up }} />
              </span>
            ),
          },
        ]}
      />
    </section>
  );
}
