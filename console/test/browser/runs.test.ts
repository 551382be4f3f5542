import { expect } from "vitest";
import type { Run } from "../../src/api/runs.ts";
import { test } from "../fixture/chromium.ts";
import { FIRST_PASSWORD } from "../fixture/keelson.ts";
import { binance } from "../fixture/loopback.ts";
import {
  button,
  dialog,
  expectAccessible,
  field,
  fill,
  keelson,
  link,
  open,
  page,
  textOf,
  withOwnConsole,
} from "../fixture/visit.ts";

withOwnConsole("--demo");

const DEMO_RUN = "Dip recovery on BTC_USDT";
const BASKET = "Basket with exits on 5 symbols";
const table = (name: string) => page.getByRole("table", { name, exact: true });
const main = () => page.getByRole("main");
const decision = () => page.getByRole("region", { name: "Decision" });
const runNamed = async (name: string) =>
  (await keelson.call("GET", `/engine/runs?filter-name-includes=${name}`)).runs[0];

test("a cycle is chosen from an order, by keyboard, or on the chart", async () => {
  const { id } = await runNamed(DEMO_RUN);
  const { orders } = await keelson.call("GET", `/engine/runs/${id}/orders`);
  const at = (hours: number) =>
    new Date(Date.parse(orders.at(-1).time) + hours * 3_600_000).toISOString().slice(0, 16).replace("T", " ");
  await open(`/runs/${id}`);
  await button("Orders").click();
  await button(at(0)).click();
  await textOf(decision()).toContain(`${at(0)} UTC enter Acted: every tool permitted`);
  await textOf(decision()).toContain("Buy with 50% of the cash Done");

  await page.getByRole("option", { selected: true, name: at(0) }).press("ArrowUp");
  await textOf(decision()).toContain(`${at(1)} UTC enter Did not act`);

  await page.getByRole("img", { name: /^Chart/ }).click({ position: { x: 1000, y: 100 } });
  await textOf(decision()).not.toContain(`The decision at ${at(1)}`);
});

test("the first screen adds runs up, draws each one's equity and lists the open positions", async () => {
  const { id, name } = await runNamed("Keltner");
  const adjust = { position: "2", entry: "7", reason: "For the table" };
  await keelson.call("POST", `/engine/runs/${id}/adjust`, adjust);
  const list = await keelson.call("GET", "/engine/runs");
  // Runs with exits move each minute, so the page gets the very reply that is added up here.
  await page.route("**/engine/runs?*", (route) => route.fulfill({ json: list }));
  const runs: Run[] = list.runs.filter((run: Run) => run.symbol.endsWith("_USDT"));
  const equity = runs.reduce((sum, run) => sum + Number(run.equity), 0);
  const asked: string[] = [];
  page.on("request", (request) => asked.push(new URL(request.url()).pathname));
  await open("/runs");
  await textOf(page.getByRole("region", { name: "Totals" })).toContain(
    `equity ${equity.toLocaleString("en-US", { minimumFractionDigits: 2, maximumFractionDigits: 2 })} in ${runs.length} runs`,
  );
  expect(await page.getByRole("img", { name: /^Equity between/ }).count()).toBe(runs.length + 1);
  await textOf(table("Open positions")).toContain(`SOL_USDT ${name} · paper 2 7.00 `);
  expect(asked.filter((path) => path.startsWith("/engine/runs/"))).toEqual([]);
  await expectAccessible();
});

test("a portfolio is started, shows the chosen symbol's decisions, and has its list changed", async () => {
  const scheme = {
    symbols: ["BTC_USDT", "ETH_USDT"],
    candle_interval: "1w",
    tools: ["close < 10000"],
    outcomes: [{ type: "order-placer", side: "buy", quantity: "0.01", exits: { stop: "50%" } }],
  };
  const config = await keelson.call("POST", "/engine/configs", { name: "Cheap", scheme });
  await open(`/configs/${config.id}`);
  await button("Backtest").click();
  await fill(page, { "Number of candles": "20" });
  await button("Run backtest").click();
  await textOf(table("Each symbol's share")).toContain("BTC_USDT 0.00 0.00%");
  await page.getByRole("img", { name: "The return beside that of equal parts" }).waitFor();
  await page.getByRole("img", { name: "Chart of 20 candles and 0 orders" }).waitFor();
  await button("ETH_USDT").click();
  await page.getByRole("img", { name: /^Chart of 20 candles and [1-9]\d orders/ }).waitFor();
  await expectAccessible();

  await button("Start a run").click();
  await expect.poll(() => field("Symbol", dialog()).inputValue()).toBe("BTC_USDT, ETH_USDT");
  await button("Start paper run").click();
  await button("Evaluate now").click();
  await textOf(table("Positions")).toMatch(/target ETH_USDT 0\.01 /);
  await textOf(decision()).toContain("main BTC_USDT Did not act");
  await button("ETH_USDT").click();
  await textOf(decision()).toContain("main ETH_USDT Acted");
  await textOf(decision()).not.toContain("BTC_USDT");
  await page.getByRole("img", { name: /^Chart of .* and 1 order$/ }).waitFor();
  await expectAccessible();

  await button("Edit").click();
  await fill(dialog(), { Symbols: "BTC_USDT, SOL_USD" });
  await button("Save").click();
  await textOf(dialog()).toContain("different quote assets");
  await fill(dialog(), { Symbols: "BTC_USDT, SOL_USDT" });
  await button("Save").click();
  await textOf(main()).toContain("with exits until flat: ETH_USDT");
  await textOf(main()).toContain("Flat: BTC_USDT SOL_USDT");
  await button("Close out").click();
  await textOf(dialog()).toContain("sells its 0.01 ETH");
});

test("a run is stopped and limited, and trading is halted and resumed", async () => {
  const name = "Oversold with stops on ETH_USDT";
  await open("/runs");
  await button("Halt all trading").click();
  await textOf(page.getByRole("alert")).toContain("Trading is halted");
  expect(await keelson.call("GET", "/engine/halt")).toEqual({ halted: true });
  await button("Resume").click();
  await button("Resume", dialog()).click();
  await button("Halt all trading").waitFor();

  await button("Stop", table("Runs").getByRole("row", { name })).click();
  await textOf(table("Runs").getByRole("row", { name })).toContain("Stopped");
  await link(name).click();
  await button("Edit").click();
  await fill(dialog(), { "Largest drawdown": "10%", "Most orders a day": "0" });
  await button("Save").click();
  await textOf(dialog()).toContain("Most orders a day Must be from 1 to");
  await fill(dialog(), { "Most orders a day": "5" });
  await button("Save").click();
  await textOf(main()).toContain("Most orders a day: 5 · Largest drawdown: 10%");
});

test("a run's books are adjusted, and it is closed out", async () => {
  await open(`/runs/${(await runNamed("Oversold with stops on ETH_USDT")).id}`);
  await button("Adjust").click();
  await fill(dialog(), { "Position (ETH)": "1.5", Reason: "Bought by hand" });
  await button("Adjust", dialog()).click();
  await textOf(main()).toContain("Position 1.5 ETH");

  await button("Close out").click();
  await textOf(dialog()).toContain("sells its 1.5 ETH at the market");
  await button("Close out", dialog()).click();
  await textOf(main()).toContain("Position 0 ETH");
  await button("Orders").click();
  await textOf(page.getByRole("table", { name: "Orders" })).toMatch(/market close Filled \d\d:\d\d:\d\d/);
});

test("going live takes a typed confirmation, and an order in doubt is settled", async () => {
  const doubt = () => ({ code: -1007, msg: "Timeout waiting for response from backend server." });
  const url = await binance(doubt);
  const scheme = {
    candle_interval: "1w",
    tools: [{ type: "placeholder", permit: true }],
    outcomes: [{ type: "order-placer", side: "buy", quantity: "2" }],
  };
  await keelson.call("POST", "/engine/configs", { name: "Always", scheme });
  await open("/settings/exchanges");
  await button("Add exchange").click();
  await fill(dialog(), {
    Name: "Stand-in",
    Type: "binance",
    "API key": "key",
    "API secret": "secret",
    Server: url,
  });
  await button("Save").click();
  await textOf(main()).toContain("Stand-in Binance Stored");
  await button("Check").click();
  await textOf(dialog()).toContain("Reading Allowed Spot trading Allowed The fee on BTC_USDT is 0.1%");
  await page.keyboard.press("Escape");

  await link("Runs").click();
  await button("New run").click();
  await fill(dialog(), { Config: "Always", Name: "Real", Exchange: "Stand-in", Mode: "live" });
  await textOf(dialog()).toContain("can lose all of its budget of 1,000 USDT");
  await button("Start live run").click();
  expect(await runNamed("Real")).toBeUndefined();
  await field("Type LIVE to confirm").fill("LIVE");
  await button("Start live run").click();
  await textOf(main()).toContain("Real Live Running");

  await button("Evaluate now").click();
  await button("Evaluate now", dialog()).click();
  await decision().waitFor();
  await button("Orders").click();
  await button("Settle").click();
  await fill(dialog(), { "On the exchange": "filled", "Average price (USDT)": "101", "Fee in USDT": "0.5" });
  await button("Settle", dialog()).click();
  await textOf(main()).toContain("Position 2 BTC 0 open orders Cash 797.50");

  await button("Stop").click();
  await button("Delete").click();
  await textOf(dialog()).toContain("Its 2 BTC stay on the exchange");
});

test("a user who may only read cycles is offered nothing else, and still gets the decision", async () => {
  await open("/settings/users");
  await button("Add user").click();
  await fill(dialog(), { Name: "viewer", Password: FIRST_PASSWORD });
  await page.getByLabel("engine-state-read").check();
  await page.getByLabel("engine-cycles-read").check();
  await button("Save").click();
  await textOf(main()).toContain("viewer See runs · See cycles and contexts");
  await button("Log out").click();
  await button("Log in").waitFor();

  const refused: string[] = [];
  page.on("response", (reply) => reply.status() === 403 && refused.push(reply.url()));
  await fill(page, { Name: "viewer", Password: FIRST_PASSWORD });
  await button("Log in").click();
  await link(DEMO_RUN).click();
  await textOf(decision()).toMatch(
    /Hull average [\d,.]+ (meets|misses) its condition against Candle [\d,.]+/,
  );
  expect(await page.getByRole("button").allInnerTexts()).toEqual(["Log out", "Cycles", "Context", "Audit"]);
  await link("Settings").click();
  await button("Change password").waitFor();
  expect(await page.getByRole("link").allInnerTexts()).toEqual(["Runs", "Settings", "Password"]);
  expect(refused).toEqual([]);
});

test("a screen that cannot load says so, and loads on another try", async () => {
  await page.route("**/engine/configs?*", (route) => route.abort(), { times: 1 });
  await open("/configs");
  await textOf(page.getByRole("alert")).toContain("Keelson did not answer");
  await button("Try again").click();
  await textOf(main()).toContain("Dip recovery");
});

test("no screen is wider than a phone, and no table than a tablet", async () => {
  await page.setViewportSize({ width: 360, height: 700 });
  const { id, config_id } = await runNamed(DEMO_RUN);
  await open("/runs");
  for (const [route, sign] of [
    ["/runs", DEMO_RUN],
    [`/runs/${id}`, "TradingView"],
    [`/runs/${(await runNamed(BASKET)).id}`, "Positions"],
    [`/configs/${config_id}`, "Add strategy"],
    ["/settings/log", "created the config"],
  ] as const) {
    await page.goto(`${keelson.url}/console/#${route}`);
    await textOf(main()).toContain(sign);
    expect(await page.evaluate(() => document.documentElement.scrollWidth), route).toBe(360);
  }

  await page.goto(`${keelson.url}/console/#/runs/${(await runNamed(BASKET)).id}`);
  await button("Trades").click();
  await textOf(table("Trades")).toContain("long");
  const spilling = (cells: Element[]) =>
    cells.filter((cell) => cell.scrollWidth > cell.clientWidth).map((cell) => cell.textContent);
  expect(await page.locator(".records td").evaluateAll(spilling)).toEqual([]);
  await page.setViewportSize({ width: 768, height: 700 });
  await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(768);
});

test("under a prefix, as behind a named stage, every request stays under it", async () => {
  await open("/runs");
  await link(DEMO_RUN).waitFor();
  await page.goto("about:blank");
  const asked: string[] = [];
  page.on("request", (request) => asked.push(new URL(request.url()).pathname));
  await page.goto(`${keelson.url}/api/`);
  await link(DEMO_RUN).click();
  await decision().waitFor();
  expect(asked.filter((path) => !path.startsWith("/api/"))).toEqual([]);
});
