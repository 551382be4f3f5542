import { brief, counted } from "../text/numbers.ts";
import { humanized } from "../text/words.ts";
import { type CycleReport, everyStep, hasFailed, type StrategyReport } from "./report.ts";

export interface Summary {
  text: string;
  tone: "buy" | "sell" | "good" | "bad" | "muted";
}

export function summaryOfCycle(cycle: CycleReport): Summary {
  const strategies = cycle.strategies ?? [];
  const steps = strategies.flatMap(everyStep);
  const failed = [cycle, ...strategies, ...steps].some(hasFailed);
  const orders = steps
    .flatMap((step) => (step.type === "call-follower" ? (step.reply ? [] : (step.orders ?? [])) : step))
    .filter((step) => step.side && step.quantity && !step.error);
  const [order] = orders;
  if (order) {
    const more = orders.length > 1 ? ` and ${orders.length - 1} more` : "";
    const trouble = /rejected|unknown/.test(String(order.status))
      ? `, ${order.status}`
      : failed
        ? ", with an error"
        : "";
    return {
      text: `${humanized(String(order.side))} ${brief(String(order.quantity))}${more}${trouble}`,
      tone: trouble ? "bad" : order.side === "buy" ? "buy" : "sell",
    };
  }
  if (failed) {
    return { text: "Error", tone: "bad" };
  }
  if (steps.some((step) => step.error)) {
    return { text: "No free place", tone: "muted" };
  }
  return strategies.some(({ permit }) => permit)
    ? { text: "Acted", tone: "good" }
    : { text: "No action", tone: "muted" };
}

export function summaryOfStrategy({ error, permit, tools = [], outcomes = [] }: StrategyReport): Summary {
  if (error) {
    return { text: "Did not run", tone: "bad" };
  }
  if (permit) {
    const steps = everyStep({ outcomes });
    if (steps.some(hasFailed)) {
      return { text: "Every tool permitted, but an outcome failed", tone: "bad" };
    }
    return steps.some((step) => step.error)
      ? { text: "Every tool permitted, but every place was taken", tone: "muted" }
      : { text: "Acted: every tool permitted", tone: "good" };
  }
  const failed = tools.filter((tool) => tool.error).length;
  const refused = tools.filter((tool) => tool.permit === false).length;
  const reasons = [
    refused > 0 && `${refused} of ${counted(tools.length, "tool")} refused`,
    failed > 0 && `${counted(failed, "tool")} failed`,
  ];
  return {
    text: `Did not act: ${reasons.filter(Boolean).join(", and ") || "a tool refused"}`,
    tone: failed > 0 ? "bad" : "muted",
  };
}
