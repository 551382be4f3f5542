import { readAs } from "../calls/calls.ts";
import { brief, briefPair, counted, exact } from "../text/numbers.ts";
import { moment } from "../text/times.ts";
import { humanized, sentence } from "../text/words.ts";
import { type Levels, NESTED, type StepReport, type Written } from "./report.ts";

const SHOWN_ELSEWHERE = new Set<string>([
  "type",
  "permit",
  "error",
  "condition",
  "matches",
  "checks",
  "booleans",
  ...NESTED,
]);

/** What a report says besides its verdict and its comparison. */
export function factsOf(report: StepReport, written: Written | undefined): string[] {
  if (report.error) {
    return [sentence(report.error)];
  }
  switch (report.type) {
    case "order-placer":
    case "position-setter":
      return report.side
        ? [orderOf(report), ...levelsOf(report.exits ?? {})]
        : ["The position needs no order"];
    case "call-matcher":
      return report.calls?.length
        ? report.calls.map((call) => `${readAs(call)}${call.reason ? ` · refused: ${call.reason}` : ""}`)
        : ["No new call"];
    case "call-follower":
      return report.reply
        ? [
            `Cancelled ${counted(report.orders?.length ?? 0, "entry order")}${report.reply === "close" ? ", and closed the position" : ""}`,
          ]
        : [...(report.orders ?? []).map(orderOf), ...levelsOf(report.orders?.[0]?.exits ?? {})];
    case "exit-setter":
      return report.changed ? levelsOf(report) : ["Nothing is held"];
    case "order-canceller":
      return [`Cancelled ${counted(Number(report.count), "order")}`];
    case "value-keeper":
      return Object.entries(report.values ?? {}).map(([name, value]) => `${name} = ${exact(String(value))}`);
    case "formula":
      return [
        ...(report.booleans ?? []).map(({ text, result }) => `${text}: ${result ? "yes" : "no"}`),
        ...(report.checks ?? []).flatMap(({ text, left, right, result }) => {
          const side = /^(?:ta\.)?cross(over|under)\b/.exec(text)?.[1];
          const lead = Number(left) - Number(right);
          const isPast = side === "over" ? lead > 0 : side === "under" && lead < 0;
          return isPast && !result ? [alreadyPast(side === "over" ? "above" : "below")] : [];
        }),
      ];
    case "repeater":
      return report.valid_until
        ? [
            `Triggered ${report.trigger ? "now" : "earlier"}, and permits until ${readable(report.valid_until)}`,
          ]
        : [];
    case "cooldown":
      return [
        report.until
          ? `The strategy acted lately, and waits until ${readable(report.until)}`
          : "The strategy has not acted lately",
      ];
    case "curfew":
      return [`This time is ${report.permit ? "in" : "outside"} its schedule`];
    case "stop-loss":
    case "take-profit":
      return [exitOf(report)];
    default:
      return [...otherFields(report), ...pastCrossing(report, written)];
  }
}

function orderOf({ side, quantity, price, status }: StepReport): string {
  return `Order to ${side} ${exact(String(quantity))} at ${exact(String(price))}: ${status}`;
}

export function levelsOf({ stop, targets = [], trail }: Levels): string[] {
  const shown = (level: string) => (level.endsWith("%") ? level : brief(level));
  const prices = targets.map((target) => shown(typeof target === "string" ? target : target.price));
  return [
    stop && `Stop at ${shown(stop)}`,
    prices.length > 0 && `${prices.length > 1 ? "Targets" : "Target"} at ${prices.join(", ")}`,
    trail && `Trail of ${shown(trail)}`,
  ].filter((fact) => typeof fact === "string");
}

function exitOf({ type, value, target, entry }: StepReport): string {
  if (value === undefined) {
    return "Nothing is held";
  }
  const [price, level] = briefPair(value, String(target));
  return `The price is ${price}, and its ${type === "stop-loss" ? "stop" : "target"} is ${level}. Entered at ${brief(String(entry))}`;
}

function otherFields(report: StepReport): string[] {
  return Object.entries(report)
    .filter(([key]) => !SHOWN_ELSEWHERE.has(key) && !(key === "value" && report.condition))
    .map(([key, value]) => `${humanized(key)}: ${readable(value)}`);
}

/** A value on the right side of its target that is refused all the same would puzzle anyone. */
function pastCrossing({ value, condition }: StepReport, written: Written | undefined): string[] {
  const side = /^crosses-(above|below)$/.exec(String(written?.condition?.operator))?.[1];
  const lead = Number(value) - Number(condition?.target ?? written?.condition?.target);
  const isPast = side === "above" ? lead > 0 : side === "below" && lead < 0;
  return isPast && condition?.result === false ? [alreadyPast(side)] : [];
}

function alreadyPast(side: string | undefined): string {
  return `It was ${side} already, one candle earlier`;
}

function readable(value: unknown): string {
  const text = typeof value === "string" ? value : JSON.stringify(value);
  return /^\d{4}-\d\d-\d\dT[\d:.]+Z$/.test(text) ? `${moment(text)} UTC` : text;
}
