import {
  BaselineSeries,
  CandlestickSeries,
  createChart,
  createTextWatermark,
  type IChartApi,
  LineSeries,
  LineStyle,
  type UTCTimestamp,
} from "lightweight-charts";
import { ExitLines } from "./ExitLines.ts";
import { Markers } from "./Markers.ts";
import type { Palette } from "./palette.ts";
import { decimalsFor, type Series } from "./series.ts";

export interface Plot {
  chart: IChartApi;
  markers: Markers;
}

const QUIET = { priceLineVisible: false, crosshairMarkerVisible: false };
const PRICE_PANE_SHARE = 3;

export function paneCount(series: Series): number {
  const ownScales = series.lines?.filter((line) => !line.price_scale).length ?? 0;
  return 1 + ownScales + (series.equity ? 1 : 0) + (series.drawdown ? 1 : 0);
}

export function plot(element: HTMLElement, series: Series, palette: Palette): Plot {
  const chart = emptyChart(element, palette);
  const times = series.time as UTCTimestamp[];
  const points = (values: (number | null)[]) =>
    times.map((time, i) => (values[i] == null ? { time } : { time, value: values[i] }));

  const candles = chart.addSeries(CandlestickSeries, {
    upColor: palette.up,
    wickUpColor: palette.up,
    downColor: palette.down,
    wickDownColor: palette.down,
    borderVisible: false,
    priceLineVisible: false,
    priceFormat: formatFor(series.close),
  });
  const { open, high, low, close } = series;
  candles.setData(
    times.map((time, i) => ({ time, open: open[i], high: high[i], low: low[i], close: close[i] })),
  );

  if (series.exits) {
    candles.attachPrimitive(new ExitLines(chart, candles, series.exits, palette));
  }
  // As a series of one point, a level has a line across the chart, and the scale makes room for it.
  for (const { kind, label, price } of series.levels ?? []) {
    const options = {
      color: kind === "stop" ? palette.down : palette.up,
      title: label,
      lineVisible: false,
      crosshairMarkerVisible: false,
      priceLineStyle: LineStyle.LargeDashed,
      priceFormat: formatFor(series.close),
    };
    chart.addSeries(LineSeries, options).setData(times.slice(-1).map((time) => ({ time, value: price })));
  }

  // A series' own title would cover its latest values.
  function newPane(text: string) {
    const pane = chart.addPane();
    createTextWatermark(pane, {
      horzAlign: "left",
      vertAlign: "bottom",
      lines: [{ text, color: palette.text, fontSize: 12 }],
    });
    return pane.paneIndex();
  }

  series.lines?.forEach(({ label, price_scale, values }, index) => {
    const options = {
      ...QUIET,
      color: palette.line(index),
      lineWidth: 1 as const,
      lastValueVisible: !price_scale,
      priceFormat: formatFor(values),
    };
    chart.addSeries(LineSeries, options, price_scale ? 0 : newPane(label)).setData(points(values));
  });

  for (const [title, values, base] of [
    ["Equity", series.equity, series.equity?.[0] ?? 0],
    ["Drawdown %", series.drawdown, 0],
  ] as const) {
    if (values) {
      const options = {
        ...QUIET,
        baseValue: { type: "price" as const, price: base },
        lineWidth: 1 as const,
        topLineColor: palette.up,
        bottomLineColor: palette.down,
        priceFormat: formatFor(base === 0 ? [] : values),
      };
      chart.addSeries(BaselineSeries, options, newPane(title)).setData(points(values));
    }
  }
  chart.panes().forEach((each, index) => {
    each.setStretchFactor(index === 0 ? PRICE_PANE_SHARE : 1);
  });

  const markers = new Markers(chart, candles, series, palette);
  candles.attachPrimitive(markers);
  return { chart, markers };
}

export function emptyChart(element: HTMLElement, palette: Palette): IChartApi {
  return createChart(element, {
    autoSize: true,
    width: element.clientWidth,
    height: element.clientHeight,
    layout: {
      background: { color: palette.surface },
      textColor: palette.text,
      panes: { separatorColor: palette.border },
      // The logo needs an inline style, which the console's policy forbids. The caption credits them.
      attributionLogo: false,
    },
    localization: { locale: "en-US" },
    grid: { vertLines: { visible: false }, horzLines: { color: palette.grid } },
    rightPriceScale: {
      borderColor: palette.border,
      entireTextOnly: true,
      scaleMargins: { top: 0.1, bottom: 0.1 },
    },
    timeScale: {
      borderColor: palette.border,
      timeVisible: true,
      minBarSpacing: 0.005,
      enableConflation: true,
      lockVisibleTimeRangeOnResize: true,
    },
    handleScroll: { vertTouchDrag: false },
  });
}

function formatFor(values: (number | null)[]) {
  const precision = decimalsFor(values);
  return { type: "price" as const, precision, minMove: Number(`1e-${precision}`), base: 10 ** precision };
}
