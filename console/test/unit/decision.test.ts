import { expect, test } from "vitest";
import { explainAll } from "../../src/decision/explain.ts";
import { fits, type Scheme, strategiesOf } from "../../src/decision/report.ts";
import { summaryOfCycle, summaryOfStrategy } from "../../src/decision/summary.ts";

const RSI = { type: "rsi", permit: false, value: "41.5", condition: { type: "constant", result: false } };
const WRITTEN = { type: "rsi", length: 14, condition: { type: "constant", target: 30, operator: "<" } };
const FAILED = { type: "order-placer", error: "too little cash (insufficient_funds)" };
const DONE = { type: "placeholder" };

test("the config gives a report its operator and its fixed target", () => {
  expect(explainAll([RSI], [WRITTEN])[0]).toMatchObject({
    verdict: "refused",
    comparison: { subject: "RSI (14)", value: "41.5", relation: "is not below", target: "30" },
  });
});

test("without the config nothing is made up", () => {
  expect(explainAll([RSI])[0]?.comparison).toMatchObject({
    relation: "misses its condition against",
    source: "a fixed number",
    target: "",
  });
});

test("a type that the console does not know shows all that it reported", () => {
  expect(
    explainAll([{ type: "moon-phase", permit: true, value: "0.5", next_at: "2026-01-02T03:04:00Z" }])[0],
  ).toMatchObject({
    title: "Moon phase",
    verdict: "permitted",
    facts: ["Value: 0.5", "Next at: 2026-01-02 03:04 UTC"],
  });
});

test("a config of another shape is not used", () => {
  const report = { name: "enter", permit: false, tools: [RSI], outcomes: [] };
  const otherCondition = { ...WRITTEN, condition: { type: "candle" } };
  const candidates = [[WRITTEN], [WRITTEN, WRITTEN], [{ ...WRITTEN, type: "cci" }], [otherCondition]];
  expect(candidates.map((tools) => fits(report, { tools, outcomes: [DONE] }))).toEqual([
    true,
    false,
    false,
    false,
  ]);
});

test("steps that a sequence did not need are listed as not run", () => {
  const [sequence] = explainAll(
    [{ type: "sequence", permit: false, tools: [RSI] }],
    [{ type: "sequence", operator: "and", tools: [WRITTEN, WRITTEN] }],
  );
  expect(sequence?.title).toBe("All of these");
  expect(sequence?.children.map(({ verdict }) => verdict)).toEqual(["refused", "skipped"]);
});

test.each([
  ["or", [FAILED, DONE], "done"],
  ["or", [FAILED, FAILED], "failed"],
  ["and", [DONE, FAILED], "failed"],
  ["and", [DONE, DONE], "done"],
  [undefined, [FAILED, DONE], "mixed"],
])("a chain of outcomes with %s and %j is %s", (operator, outcomes, verdict) => {
  const written = operator ? [{ type: "sequence", operator }] : [];
  expect(explainAll([{ type: "sequence", outcomes }], written)[0]?.verdict).toBe(verdict);
});

test("a summary never hides a failure behind an order", () => {
  const order = { type: "order-placer", side: "buy", quantity: "2", status: "filled" };
  const strategy = { name: "enter", permit: true, tools: [], outcomes: [order, FAILED] };
  expect(summaryOfCycle({ time: "", strategies: [strategy] })).toEqual({
    text: "Buy 2, with an error",
    tone: "bad",
  });
  expect(summaryOfStrategy(strategy).tone).toBe("bad");
  expect(summaryOfCycle({ time: "", error: "the exchange is down" }).text).toBe("Error");
});

test("a crossing that is over is told apart from one that is still to come", () => {
  const facts = (operator: string) =>
    explainAll([RSI], [{ ...WRITTEN, condition: { ...WRITTEN.condition, operator } }])[0]?.facts;
  expect(facts("crosses-above")).toEqual(["It was above already, one candle earlier"]);
  expect(facts("crosses-below")).toEqual([]);
});

test("a formula that is written as a string is shown with its text and its checks", () => {
  const checks = [{ text: "close > 1", left: "2", right: "1", result: true }];
  const tools = [{ type: "not", permit: false, trigger: [{ type: "formula", permit: true, checks }] }];
  const scheme: Scheme = JSON.parse('{"tools": [{"type": "not", "trigger": "close > 1 or doji"}]}');
  const written = strategiesOf(scheme).get("main") ?? {};
  expect(fits({ name: "main", tools }, written)).toBe(true);
  expect(explainAll(tools, written.tools)[0]?.children).toMatchObject([
    { title: "close > 1 or doji", verdict: "permitted", checks, facts: [] },
  ]);
});

test("a formula's crossing that is over says so too", () => {
  const facts = (text: string) =>
    explainAll([{ type: "formula", checks: [{ text, left: "2", right: "1", result: false }] }])[0]?.facts;
  expect(facts("crossover(close, 1)")).toEqual(["It was above already, one candle earlier"]);
  expect(facts("crossunder(close, 1)")).toEqual([]);
});

test("a stop-loss says how far the price is, or that there is nothing to lose", () => {
  const held = { type: "stop-loss", permit: false, value: "98", entry: "100", target: "95" };
  expect(explainAll([held, { type: "stop-loss", permit: false }]).map(({ facts }) => facts)).toEqual([
    ["The price is 98, and its stop is 95. Entered at 100"],
    ["Nothing is held"],
  ]);
});

test("a position target is told as its order, with the exits that it carries", () => {
  const exits = { stop: "2%", targets: ["97", "6%"] };
  const order = { type: "position-setter", side: "sell", quantity: "2", price: "100", status: "open", exits };
  expect(explainAll([order], [{ type: "position-setter", percent: -50, expires: "2h" }])[0]).toMatchObject({
    title: "Set the position to -50% of the equity (for 2h)",
    facts: ["Order to sell 2 at 100: open", "Stop at 2%", "Targets at 97, 6%"],
  });
  const cycle = { time: "", strategies: [{ name: "a", permit: true, outcomes: [order] }] };
  expect(summaryOfCycle(cycle).text).toBe("Sell 2");
});

test("setters that had nothing to do say so", () => {
  const steps = [
    { type: "position-setter", quantity: "0" },
    { type: "exit-setter", changed: false },
    { type: "exit-setter", changed: true, targets: [{ price: "105", quantity: "1" }] },
  ];
  expect(explainAll(steps).map(({ facts }) => facts)).toEqual([
    ["The position needs no order"],
    ["Nothing is held"],
    ["Target at 105"],
  ]);
});

test("an entry that finds every place taken is no failure", () => {
  const outcome = { type: "order-placer", error: "the run may have 1 open at once (max_open_positions)" };
  const strategy = { name: "main", permit: true, outcomes: [outcome] };

  expect(explainAll([outcome])[0]?.verdict).toBe("refused");
  expect(summaryOfStrategy(strategy).tone).toBe("muted");
  expect(summaryOfCycle({ time: "", strategies: [strategy] })).toEqual({
    text: "No free place",
    tone: "muted",
  });
});

test("a pattern that refused is shown", () => {
  const report = { type: "formula", permit: false, checks: [], booleans: [{ text: "doji", result: false }] };

  expect(explainAll([report])[0]?.facts).toEqual(["doji: no"]);
});
