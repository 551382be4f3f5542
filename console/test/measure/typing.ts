import { expect } from "vitest";
import { stringify } from "yaml";
import { test } from "../fixture/chromium.ts";
import { field, group, keelson, open, page, textOf, toggle, withConsole } from "../fixture/visit.ts";

withConsole();

const TYPED = "the quick brown fox jumps over the lazy dog and then does so again";
const tools = Array.from({ length: 199 }, (_, index) => ({
  type: "rsi",
  description: `tool ${index}`,
  length: index + 2,
  condition: { type: "constant", target: "30", operator: "lt" },
}));
const config = {
  strategies: { main: { candle_interval: "1h", tools, outcomes: [{ type: "placeholder" }] } },
};

const growing = (start: string, text: string) => [...text].map((_, end) => start + text.slice(0, end + 1));

/** What each field holds after each key. Emptying a field removes it, and the next key adds it. */
const KEYS = {
  Description: growing("tool 99", TYPED),
  Length: Array.from({ length: 10 }, () => ["10", "1", "", "2", "20", "200"]).flat(),
  "Name of the strategy": growing("main", TYPED.replaceAll(" ", "-").slice(0, 40)),
};

/** The time from a key's input event until its change has been rendered, laid out and painted. */
async function press(input: HTMLInputElement, value: string) {
  await new Promise(requestAnimationFrame);
  const start = performance.now();
  input.value = value;
  input.dispatchEvent(new InputEvent("input", { bubbles: true }));
  // Preact renders in a microtask, and the frame that has begun ends before the next task.
  await new Promise((resume) => setTimeout(resume));
  return performance.now() - start;
}

function spread(times: number[]): string {
  const at = (share: number) =>
    [...times].sort((a, b) => a - b)[Math.floor(times.length * share)]?.toFixed(1);
  return `median ${at(0.5)} ms, 95th percentile ${at(0.95)} ms`;
}

test.each([
  ["JSON", JSON.stringify(config, null, 2)],
  ["YAML", stringify(config)],
])("prints the time of a key in a form of 199 tools in %s", async (name, scheme) => {
  const { id } = await keelson.call("POST", "/engine/configs", { name, scheme });
  await open(`/configs/${id}`);
  await toggle(group("Tool 100"));
  await textOf(page.locator(".faults")).not.toBe("Checking…");
  // The page's own processor time does not count what other processes take of the cores.
  const devTools = await page.context().newCDPSession(page);
  await devTools.send("Performance.enable", { timeDomain: "threadTicks" });
  const busy = async () =>
    1000 *
    Number(
      (await devTools.send("Performance.getMetrics")).metrics.find((each) => each.name === "TaskDuration")
        ?.value,
    );

  for (const [label, values] of Object.entries(KEYS)) {
    const input = await field(label).elementHandle();
    const [elapsed, worked]: [number[], number[]] = [[], []];
    for (const value of values) {
      const before = await busy();
      elapsed.push(Number(await input?.evaluate(press, value)));
      worked.push((await busy()) - before);
    }
    console.info(`${name}, ${label}: ${spread(elapsed)}; of the processor, ${spread(worked)}`);
  }
  const strategy = page.getByRole("group", { name: `Strategy ${KEYS["Name of the strategy"].at(-1)}` });
  expect(await group("Tool 100", strategy).innerText()).toContain(`RSI (200) is below 30 tool 99${TYPED}`);
});
