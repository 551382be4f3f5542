import { counted, exact, money } from "../text/numbers.ts";
import type { AuditReply, Gap, Part } from "./audit.ts";

export const PARTS: Record<Part, { name: string; meaning: string }> = {
  fill_prices: { name: "Fill prices", meaning: "The same orders traded at other prices." },
  fees: { name: "Fees", meaning: "The same orders paid other fees." },
  missed_cycles: { name: "Missed cycles", meaning: "Trades that an outage cost or moved." },
  refused_or_late_orders: {
    name: "Refused or late orders",
    meaning: "They were refused, filled in part, or went out late.",
  },
  manual_actions: { name: "Manual actions", meaning: "Someone closed, stopped, adjusted or woke the run." },
  rest: {
    name: "The rest",
    meaning:
      "Other decisions and sizes: a revised candle, the ticker, or a limit or stop that only one of them met.",
  },
};

export const CAUSES: Record<string, string> = {
  revised_candle: "The exchange revised a candle",
  missing_candle: "A candle was missing",
  too_little_history: "Too little history",
};

export function gapInWords({ asset, difference, parts }: Gap): string {
  const gap = Number(difference);
  if (gap === 0) {
    return "The run made the same as its backtest.";
  }
  const pull = (part: Part) => Number(parts[part]) * Math.sign(gap);
  const largest = (Object.keys(PARTS) as Part[]).reduce((best, part) =>
    pull(part) > pull(best) ? part : best,
  );
  const source = largest === "rest" ? "other decisions and sizes" : PARTS[largest].name.toLowerCase();
  return `The run made ${money(Math.abs(gap))} ${asset} ${gap < 0 ? "less" : "more"} than its backtest. The largest part of that is ${source}.`;
}

export function cyclesInWords({ cycles, different }: Pick<AuditReply, "cycles" | "different">): string {
  if (cycles === 0) {
    return "There is no cycle in this time to evaluate again.";
  }
  const lead = `Of ${counted(cycles, "cycle")} evaluated again`;
  if (different.length === 0) {
    return `${lead}, none came out otherwise.`;
  }
  const decisive = different.filter((each) => each.decisive).length;
  return `${lead}, ${exact(different.length)} came out otherwise. That changes ${decisive === 0 ? "no decision" : counted(decisive, "decision")}.`;
}

/** The options whose value differs from what the backtest assumed. */
export function suggestedOptions({ assumed, suggested }: Gap): string {
  return (["slippage", "fee"] as const)
    .filter((name) => suggested[name] !== null && Number(suggested[name]) !== Number(assumed[name]))
    .map((name) => `--${name} ${suggested[name]}`)
    .join(" ");
}
