import type { Tested, TradeStats } from "../result/backtest.ts";

export type Metric = "return_percent" | "sharpe" | "sortino" | "profit_factor" | "max_drawdown_percent";

export type Score = Record<Exclude<Metric, "profit_factor">, string | null> & {
  trade_stats: Pick<TradeStats, "trades" | "profit_factor">;
  orders: number;
  buy_and_hold_after_warm_up_percent: string | null;
};

export interface Variant extends Score {
  values: Record<string, string>;
}

export interface Fold {
  split: string;
  to: string;
  values: Record<string, string>;
  in_sample: Score;
  out_of_sample: Score;
}

export interface HeatMapData {
  /** Across, and down if there is a second axis. */
  sides: { name: string; labels: string[] }[];
  /** The best first. */
  cells: { at: number[]; value: string | null; lost: boolean }[];
}

/** Pairs of epoch seconds and a return in percent. */
export type Curve = [number, number][];

/** What the page of `sweep --html` holds. Its variants are only the best. */
export interface Sweep {
  tested: Tested;
  count: number;
  variants: Variant[];
  folds: Fold[];
  warnings: string[];
  /** The figures of overfitting, under the period that they cover. */
  luck: { period: string; notes: string[] }[];
  charts: { metric: Metric; heat_map: HeatMapData; best: Curve[]; buy_and_hold: Curve; out_of_sample: Curve };
}

export const METRIC_NAMES: Record<Metric, string> = {
  return_percent: "return in %",
  sharpe: "Sharpe ratio",
  sortino: "Sortino ratio",
  profit_factor: "profit factor",
  max_drawdown_percent: "drawdown in %",
};
