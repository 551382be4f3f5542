import type { Scored } from "../calls/calls.ts";
import type { Series, Trade } from "../chart/series.ts";

export interface ToolCount {
  path: string;
  type: string;
  permitted: number;
  refused: number;
  /** It includes the warm-up. */
  failed: number;
  warm_up: number;
  /** A formula's text. */
  when?: string;
}

export interface FilledOrder extends Trade {
  filled_at: string;
  reason: string;
}

/** A position from flat to flat, or to a reversal. */
export interface ClosedTrade {
  symbol: string;
  side: "long" | "short";
  entered_at: string;
  exited_at: string;
  entry: string;
  exit: string;
  quantity: string;
  profit: string;
  profit_percent: string;
  reason: string;
  /** The cycle that placed the first entry. Only a backtest's trades have these last three. */
  entry_placed_at?: string;
  run_up_percent?: string;
  drawdown_percent?: string;
}

/** A trade that has not ended, valued at the last close. */
export interface OpenPosition extends ClosedTrade {
  held: string;
}

/** Counts round trips, and open positions among them. */
export interface TradeStats {
  trades: number;
  open: number;
  win_rate_percent: string | null;
  profit_factor: string | null;
  profit: string;
  average_win: string | null;
  average_loss: string | null;
  expectancy: string | null;
}

export type TradeGroup = TradeStats & { name: string };

export interface TradeAnalysis extends TradeStats {
  expectancy_percent: string | null;
  best_percent: string | null;
  worst_percent: string | null;
  longest_losing_streak: number;
  average_hours: string | null;
  longest_hours: string | null;
  by_exit_reason: TradeGroup[];
  by_entry_strategy: TradeGroup[];
  by_side: TradeGroup[];
}

export interface Failure {
  path: string;
  code: string;
  count: number;
  first: string;
  message: string;
}

/** An entry that found every place taken is how that limit is meant to work. */
export const isRoutine = ({ code }: Failure) => code === "max_open_positions";

export const countOf = (failures: Failure[]) => failures.reduce((sum, { count }) => sum + count, 0);

export interface MonthlyReturn {
  month: string;
  return_percent: string | null;
}

export interface Share {
  profit: string;
  return_percent: string | null;
  buy_and_hold_percent: string | null;
  trade_stats: TradeStats;
  fees: string;
  final_position: string;
}

export type SymbolChart = Series & { symbol: string; interval: string; budget: string | number };

export interface PortfolioChart {
  budget: string;
  time: number[];
  equity: number[];
  /** The equity of holding all symbols in equal parts. */
  held: number[];
}

/** What a result tested. Only the command line knows the names of the config and the files. */
export interface Tested {
  config?: string;
  set?: string[];
  files?: string[];
  telegram_export?: string;
  from: string;
  to: string;
  budget: string;
  fee: string;
  slippage: string;
  spread: string;
  borrow_rate: string;
  limits: Record<string, string | number>;
  version: string;
}

/** The reply of POST /engine/backtests, which the HTML report holds too. */
export interface Backtest extends Scored {
  tested: Tested;
  candles: number;
  final_equity: string;
  warnings: string[];
  orders: FilledOrder[];
  trades: ClosedTrade[];
  open_positions: OpenPosition[];
  failures: Failure[];
  unfilled_orders: Omit<Trade, "fee">[];
  metrics: {
    cycles: number;
    warm_up_cycles: number;
    return_percent: string | null;
    buy_and_hold_percent: string | null;
    buy_and_hold_after_warm_up_percent: string | null;
    yearly_return_percent: string | null;
    calmar: string | null;
    longest_drawdown_days: string;
    monthly_returns: MonthlyReturn[];
    max_drawdown_percent: string | null;
    sharpe: string | null;
    sortino: string | null;
    trade_stats: TradeAnalysis;
    exposure_percent: string | null;
    fees: string;
    final_balance: string;
    /** Null with several symbols. */
    final_position: string | null;
    symbols?: Record<string, Share>;
    tools: ToolCount[];
  };
  chart: SymbolChart;
  /** These two come with several symbols. */
  charts?: Record<string, SymbolChart>;
  portfolio?: PortfolioChart;
}
