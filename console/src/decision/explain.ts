import { operatorOf } from "../language/spellings.ts";
import { briefPair } from "../text/numbers.ts";
import { sentence } from "../text/words.ts";
import { factsOf } from "./facts.ts";
import { nameOf, nameOfTarget } from "./names.ts";
import { type Check, hasFailed, type Match, NESTED, type StepReport, type Written } from "./report.ts";

export type Verdict = "permitted" | "refused" | "failed" | "done" | "mixed" | "skipped";

export interface Comparison {
  subject: string;
  value: string;
  relation: string;
  source: string;
  target: string;
  /** All the digits, which the line above may have shortened. */
  unrounded: string;
}

/** One tool or outcome, in words. */
export interface Explained {
  verdict: Verdict;
  title: string;
  comparison?: Comparison;
  checks: Check[];
  facts: string[];
  matches: Match[];
  children: Explained[];
}

/** The steps that ran, and after them those of the config that did not. */
export function explainAll(reports: StepReport[] = [], written: Written[] = []): Explained[] {
  return [
    ...reports.map((report, index) => explain(report, written[index])),
    ...written.slice(reports.length).map(skipped),
  ];
}

function explain(report: StepReport, written: Written | undefined): Explained {
  const name = nameOf(written ?? { type: report.type });
  const comparison = compare(report, written, name);
  return {
    verdict: verdictOf(report, written),
    title: written?.description ? sentence(written.description) : name,
    comparison,
    checks: report.checks ?? [],
    facts: [...(written?.description && !comparison ? [name] : []), ...factsOf(report, written)],
    matches: report.matches ?? [],
    children: report.error ? [] : NESTED.flatMap((list) => explainAll(report[list], written?.[list])),
  };
}

function skipped(written: Written): Explained {
  const title = written.description ? sentence(written.description) : nameOf(written);
  return { verdict: "skipped", title, checks: [], facts: [], matches: [], children: [] };
}

function verdictOf(report: StepReport, written?: Written): Verdict {
  if (report.error) {
    return hasFailed(report) ? "failed" : "refused";
  }
  if (report.permit !== undefined) {
    return report.permit ? "permitted" : "refused";
  }
  // A chain of outcomes reports no result of its own, so its steps and its operator have to tell.
  const verdicts = (report.outcomes ?? []).map((step, index) => verdictOf(step, written?.outcomes?.[index]));
  if (verdicts.every((verdict) => verdict === "done")) {
    return "done";
  }
  if (written?.operator === "and" || verdicts.every((verdict) => verdict === "failed")) {
    return "failed";
  }
  return written?.operator === "or" ? "done" : "mixed";
}

function compare(report: StepReport, written: Written | undefined, name: string): Comparison | undefined {
  const { condition } = report;
  if (!condition) {
    return undefined;
  }
  const fullValue = String(report.value ?? report.matches?.length ?? "");
  const fixed = condition.type === "constant" ? written?.condition?.target : undefined;
  const fullTarget = String(condition.target ?? fixed ?? "");
  const [value, target] = briefPair(fullValue, fullTarget);
  const words = operatorOf(written?.condition?.operator) ?? {
    holds: "meets its condition against",
    fails: "misses its condition against",
  };
  return {
    subject: report.matches ? "Matching messages" : name,
    value,
    relation: condition.result ? words.holds : words.fails,
    source: nameOfTarget(written?.condition ?? { type: condition.type }) || (target ? "" : "a fixed number"),
    target,
    unrounded: [fullValue, fullTarget].filter(Boolean).join(" against "),
  };
}
