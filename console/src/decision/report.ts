import { isWildcard } from "../api/runs.ts";
import type { Verdict } from "../calls/calls.ts";

/** The lists in which one step holds others. Reports and configs name them alike. */
export const NESTED = ["trigger", "tools", "outcomes"] as const;

type Nesting<T> = { [list in (typeof NESTED)[number]]?: T[] };

export interface Match {
  chatroom?: number;
  username?: string;
  pattern?: string;
  message?: string;
}

/** A comparison or a crossing of a formula, with both its sides. */
export interface Check {
  text: string;
  left: string;
  right: string;
  result: boolean;
}

/** An order reports its exits as they were given, and an exit-setter as prices with quantities. */
export interface Levels {
  stop?: string;
  targets?: (string | { price: string })[];
  trail?: string;
}

export interface StepReport extends Nesting<StepReport>, Levels {
  exits?: Levels;
  calls?: Partial<Verdict>[];
  orders?: StepReport[];
  type: string;
  permit?: boolean;
  error?: string;
  value?: string;
  condition?: { type: string; result: boolean; value?: string; target?: string };
  matches?: Match[];
  checks?: Check[];
  /** The boolean operands of a formula that are no comparisons, such as candle patterns. */
  booleans?: { text: string; result: boolean }[];
  [other: string]: unknown;
}

export interface StrategyReport extends Nesting<StepReport> {
  name: string;
  /** Left out while the run has only one. */
  symbol?: string;
  permit?: boolean;
  error?: string;
}

interface Filled {
  side: string;
  quantity: string;
  price: string;
}

/** A stop, a target or another exit that filled in a backtest, with where its level came from. */
export interface ExitReport extends Filled {
  symbol: string;
  reason: string;
  level: string | null;
  moved_after_target?: boolean;
  candle: Record<"time" | "open" | "high" | "low" | "close", string>;
  set_by?: Filled & { strategy: string; time: string; exits: Levels };
  changed_by?: { strategy: string; time: string };
}

export interface CycleReport {
  time: string;
  exits?: ExitReport[];
  strategies?: StrategyReport[];
  missed?: number;
  abridged?: boolean;
  woken_by?: string;
  /** Left out: the first. */
  config_version?: number;
  error?: string;
}

/** A strategy, step or condition, as its config has it. */
export interface Written extends Nesting<Written> {
  type?: string;
  description?: string;
  condition?: Written;
  indicator?: Written;
  [other: string]: unknown;
}

export interface Scheme extends Written {
  strategies?: Record<string, Written>;
}

export function strategiesOf(scheme: Scheme | undefined): Map<string, Written> {
  const named = Object.entries(scheme ? (scheme.strategies ?? { main: scheme }) : {});
  return new Map(named.map(([name, strategy]) => [name, inFull(strategy)]));
}

/** A formula may be written as a plain string, and a single trigger without its list. */
function inFull(step: Written | string): Written {
  if (typeof step === "string") {
    return { type: "formula", when: step };
  }
  const lists = NESTED.flatMap((list) => (step[list] ? [[list, [step[list]].flat().map(inFull)]] : []));
  return { ...step, ...Object.fromEntries(lists) };
}

export function cycleOf(cycle: CycleReport, symbol: string): CycleReport {
  return isWildcard(symbol)
    ? cycle
    : { ...cycle, strategies: cycle.strategies?.filter((each) => (each.symbol ?? symbol) === symbol) };
}

/** Whether a step failed. An entry that `max_open_positions` refused did not: that is the limit's job. */
export function hasFailed({ error }: { error?: string }): boolean {
  return !!error && !error.endsWith("(max_open_positions)");
}

export function everyStep(parent: Nesting<StepReport>): StepReport[] {
  return NESTED.flatMap((list) => parent[list] ?? []).flatMap((step) => [step, ...everyStep(step)]);
}

/** A report names no config version, so a config may explain it only where their shapes agree. */
export function fits(report: StepReport | StrategyReport, written: Written): boolean {
  const isStep = "type" in report;
  const sameKind = isStep
    ? report.type === written.type && (!report.condition || report.condition.type === written.condition?.type)
    : !!report.error || report.tools?.length === written.tools?.length;
  return (
    sameKind &&
    NESTED.every((list) =>
      (report[list] ?? []).every((step, index) => {
        const counterpart = written[list]?.[index];
        return !!counterpart && fits(step, counterpart);
      }),
    )
  );
}
