import type { Trade } from "../chart/series.ts";
import { exact } from "../text/numbers.ts";

export interface Position {
  symbol: string;
  quantity: string;
  entry: string;
  price: string;
  /** Of what is still held, before fees. */
  profit: string;
  stop: string | null;
  stop_reason: "stop" | "trail" | null;
  stop_resting: boolean;
  targets: { price: string; quantity: string }[];
  /** Of levels that are surely mistakes. */
  warnings?: string[];
}

export interface Run {
  id: string;
  name: string;
  created_at: string;
  updated_at: string;
  config_id: string;
  config_version: number;
  exchange_id: string;
  /** The first, to which `position` and `entry` belong. */
  symbol: string;
  symbols: string[];
  curve: { return_percent: string[] } | null;
  budget: string;
  mode: "paper" | "live";
  state: string;
  closing: boolean;
  error: string | null;
  problems: { kind: string; subject: string; text: string }[];
  last_cycle_at: string | null;
  next_cycle_at: string | null;
  balance: string;
  position: string;
  entry: string | null;
  positions: Position[];
  equity: string;
  profit: string;
  open_orders: number;
  alert_chat?: number | null;
  alert_fills?: boolean;
  limits?: Record<string, string | number | null> | null;
}

export interface Order extends Trade {
  id: string;
  symbol: string;
  status: string;
  type: string;
  filled_quantity: string;
  reason: string;
  sent_at: string | null;
  filled_at: string | null;
  note?: string | null;
}

export const REFRESH_MILLIS = 5000;

export function assetsOf({ symbol }: { symbol: string }) {
  const [base = "", quote = ""] = symbol.split("_");
  return { base, quote };
}

/** Such as `*_USDT`, which stands for any market that a call names, and has no candles itself. */
export function isWildcard(symbol: string): boolean {
  return symbol.startsWith("*");
}

/** Those on its list, and those that were removed and are still held. */
export function symbolsOf(run: Run): string[] {
  return [...new Set([...run.symbols, ...run.positions.map(({ symbol }) => symbol)])].filter(
    (symbol) => !isWildcard(symbol),
  );
}

/** Such as `1.5 ETH`, for each position. */
export function holdingsOf(run: Run): string[] {
  return run.positions.map((position) => `${exact(position.quantity)} ${assetsOf(position).base}`);
}
