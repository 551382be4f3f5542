import { ratio } from "../text/numbers.ts";
import type { HeatMapData } from "./sweep.ts";

/** Blue for a gain and red for a loss. Shaded by rank, so that one outlier does not wash out the rest. */
export function HeatMap({ map: { sides, cells } }: { map: HeatMapData }) {
  const [across, down] = sides;
  const ranks = new Map(cells.map(({ at: [x, y = 0] }, rank) => [`${x} ${y}`, rank]));

  function cell(x: number, y: number) {
    const rank = ranks.get(`${x} ${y}`);
    if (rank === undefined) {
      return <td key={x} />;
    }
    const value = cells[rank]?.value ?? null;
    const better = cells.findIndex((other) => other.value === value);
    const lost = cells[rank]?.lost;
    const worse = better / cells.length;
    const share = Math.round(lost ? 12 + 28 * worse : 10 + 45 * (1 - worse) ** 2);
    return (
      <td
        key={x}
        class={rank === 0 ? "best" : undefined}
        style={{
          background: `color-mix(in srgb, var(--${lost ? "bad" : "accent"}) ${share}%, var(--sunken))`,
        }}
      >
        {ratio(value)}
      </td>
    );
  }

  return (
    <div class="heat">
      <p class="muted">
        Across: <code>{across?.name}</code>
        {down && (
          <>
            . Down: <code>{down.name}</code>
          </>
        )}
      </p>
      <table aria-label="Heat map">
        <thead>
          <tr>
            <td />
            {across?.labels.map((label) => (
              <th key={label} scope="col">
                {label}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {(down?.labels ?? [""]).map((label, y) => (
            <tr key={label}>
              <th scope="row">{label}</th>
              {across?.labels.map((_, x) => cell(x, y))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
