import type { ComponentChildren } from "preact";
import "./table.css";

export interface Column<T> {
  title: string;
  cell: (row: T) => ComponentChildren;
  kind?: "number" | "prose" | "time" | "actions";
}

interface Props<T> {
  label: string;
  rows: T[];
  columns: (Column<T> | false)[];
  empty?: ComponentChildren;
  /** Needed where rows have buttons, so that a refresh cannot put another row under the focus. */
  identify?: (row: T) => string;
}

export function Table<T>({ label, rows, columns, empty, identify }: Props<T>) {
  if (rows.length === 0) {
    return empty ? <p class="empty">{empty}</p> : null;
  }
  const shown = columns.filter((column) => column !== false);
  const fitsAPhone = shown.length <= 3 && shown.every(({ kind }) => !kind || kind === "number");
  return (
    <div class="sideways">
      <table class={fitsAPhone ? "records" : "records stacking"} aria-label={label}>
        <thead>
          <tr>
            {shown.map(({ title, kind }) => (
              <th key={title} scope="col" class={kind}>
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={identify?.(row) ?? index}>
              {shown.map(({ title, kind, cell }) => (
                <td key={title} class={kind} data-label={title}>
                  {kind === "actions" ? <div class="row">{cell(row)}</div> : cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
