import { LineSeries, type UTCTimestamp } from "lightweight-charts";
import { useEffect, useRef } from "preact/hooks";
import { Credit } from "../chart/Credit.tsx";
import { lineColour, usePalette } from "../chart/palette.ts";
import { emptyChart } from "../chart/plot.ts";
import type { Curve } from "./sweep.ts";
import "../chart/chart.css";

/** Returns over time. Several curves are marked with their names, or else their rank. */
export function Curves({ label, curves, names }: { label: string; curves: Curve[]; names?: string[] }) {
  const element = useRef<HTMLDivElement>(null);
  const palette = usePalette();

  useEffect(() => {
    if (!element.current) {
      return;
    }
    const chart = emptyChart(element.current, palette);
    curves.forEach((curve, index) => {
      chart
        .addSeries(LineSeries, {
          color: palette.line(index),
          lineWidth: index === 0 ? 2 : 1,
          priceLineVisible: false,
          priceFormat: { type: "percent" },
        })
        .setData(curve.map(([time, value]) => ({ time: time as UTCTimestamp, value })));
    });
    chart.timeScale().fitContent();
    return () => chart.remove();
  }, [curves, palette]);

  return (
    <figure class="chart curves">
      {curves.length > 1 && (
        <div class="legend">
          <p>
            {curves.map((_, index) => (
              <span key={index}>
                <i style={{ background: `var(--${lineColour(index)})` }} />{" "}
                {names?.[index] ?? `#${index + 1}`}
              </span>
            ))}
          </p>
        </div>
      )}
      <div ref={element} class="plot" role="img" aria-label={label} />
      <figcaption>
        <Credit />
      </figcaption>
    </figure>
  );
}
