import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { exact } from "../text/numbers.ts";
import { type Column, Table } from "../widget/Table.tsx";

const PAGE = 15;

interface Props<T> {
  title: string;
  rows: T[];
  columns: (Column<T> | false)[];
  empty?: string;
  children?: ComponentChildren;
}

/** A card with a table that may have thousands of rows. */
export function Paged<T>({ title, rows, columns, empty, children }: Props<T>) {
  const [wanted, setFirst] = useState(0);
  // A refresh may leave fewer rows.
  const first = wanted < rows.length ? wanted : 0;
  return (
    <section class="card stack tight">
      <div class="row spread">
        <h2>{title}</h2>
        {rows.length > PAGE && (
          <span class="row">
            <small>
              {exact(first + 1)} to {exact(Math.min(first + PAGE, rows.length))} of {exact(rows.length)}
            </small>
            <button type="button" class="small" disabled={first === 0} onClick={() => setFirst(first - PAGE)}>
              Previous
            </button>
            <button
              type="button"
              class="small"
              disabled={first + PAGE >= rows.length}
              onClick={() => setFirst(first + PAGE)}
            >
              Next
            </button>
          </span>
        )}
      </div>
      {children}
      <Table label={title} rows={rows.slice(first, first + PAGE)} columns={columns} empty={empty} />
    </section>
  );
}
