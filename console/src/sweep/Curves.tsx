import { LineSeries, LineStyle, type UTCTimestamp } from "lightweight-charts";
import { useEffect, useRef } from "preact/hooks";
import { Credit } from "../chart/Credit.tsx";
import { lineColour, usePalette } from "../chart/palette.ts";
import { emptyChart } from "../chart/plot.ts";
import type { Curve } from "./sweep.ts";
import "../chart/chart.css";

interface Props {
  label: string;
  curves: Curve[];
  names?: string[];
  /** The index of a curve that is drawn dashed and grey. */
  benchmark?: number;
}

/** Returns over time. Several curves are marked with their names, or else their rank. */
export function Curves({ label, curves, names, benchmark }: Props) {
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
          color: index === benchmark ? palette.text : palette.line(index),
          lineStyle: index === benchmark ? LineStyle.Dashed : LineStyle.Solid,
          lineWidth: index === 0 ? 2 : 1,
          priceLineVisible: false,
          priceFormat: { type: "percent" },
        })
        .setData(curve.map(([time, value]) => ({ time: time as UTCTimestamp, value })));
    });
    chart.timeScale().fitContent();
    return () => chart.remove();
  }, [curves, benchmark, palette]);

  return (
    <figure class="chart curves">
      {curves.length > 1 && (
        <div class="legend">
          <p>
            {curves.map((_, index) => (
              <span key={index}>
                <i style={{ background: `var(--${index === benchmark ? "muted" : lineColour(index)})` }} />{" "}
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
