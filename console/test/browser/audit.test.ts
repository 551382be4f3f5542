import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { test } from "../fixture/chromium.ts";
import {
  button,
  expectAccessible,
  field,
  fill,
  keelson,
  link,
  open,
  page,
  textOf,
  withConsole,
} from "../fixture/visit.ts";

withConsole();

const MARKUP = "<img src=x onerror=alert(1)>";
const region = (name: string) => page.getByRole("region", { name, exact: true });
const createConfig = (name: string, scheme: unknown) =>
  keelson.call("POST", "/engine/configs", { name, scheme });

test("a run shows its audit in words, its trades and their files", async () => {
  const config = await createConfig("buyer", {
    candle_interval: "1w",
    tools: ["last > 0"],
    outcomes: [{ type: "order-placer", side: "buy", quantity: "0.01" }],
  });
  const exchange = await keelson.call("POST", "/exchange/configs", {
    name: "made up",
    scheme: { type: "demo" },
  });
  const { id } = await keelson.call("POST", "/engine/runs", {
    config_id: config.id,
    exchange_id: exchange.id,
    symbol: "BTC_USDT",
    budget: "10000",
  });
  const path = `/engine/runs/${id}`;
  const position = () => expect.poll(async () => (await keelson.call("GET", path)).position);
  await keelson.call("POST", `${path}/cycles`);
  await position().toBe("0.01");
  await keelson.call("POST", `${path}/close`);
  await position().toBe("0");

  await open(`/runs/${id}`);
  await button("Audit").click();
  await textOf(region("Audit")).toContain("than its backtest. The largest part of that is manual actions.");
  await textOf(region("Audit")).toContain("Of 1 cycle evaluated again, none came out otherwise.");
  await textOf(region("Audit")).toContain("In 1 cycle: The ticker is not stored");
  await expectAccessible();

  await button("Trades").click();
  await textOf(page.getByRole("table", { name: "Trades" })).toMatch(/long 0\.01 .* close/);
  await expectAccessible();
  const [download] = await Promise.all([page.waitForEvent("download"), link("Orders as CSV").click()]);
  expect(readFileSync(await download.path(), "utf8")).toMatch(
    /^id,time,.*\n.*,buy,.*\n.*,sell,.*,close,.*\n$/,
  );

  // No made-up candle is ever revised, so the difference is put into the reply.
  await page.route("**/audit", async (route) => {
    const json = await (await route.fetch()).json();
    json.different = [
      {
        time: json.to,
        step: "tools[0]",
        value: "matches[0].message",
        reported: MARKUP,
        cause: null,
        decisive: true,
      },
    ];
    await route.fulfill({ json });
  });
  await button("Audit").click();
  await textOf(region("Audit")).toContain("1 came out otherwise. That changes 1 decision.");
  await textOf(region("Audit")).toContain(`${MARKUP} – Not known Changed`);
  await expectAccessible();
});

test("a backtest shows the decision of a chosen trade or candle", async () => {
  const order = (side: string) => [{ type: "order-placer", side, quantity: "1" }];
  const { id } = await createConfig("swing", {
    strategies: {
      enter: {
        candle_interval: "1d",
        tools: [{ type: "formula", when: "close < 95", description: MARKUP }],
        outcomes: order("buy"),
      },
      leave: { candle_interval: "1d", tools: ["close > 105"], outcomes: order("sell") },
    },
  });
  const rows = [100, 90, 110, 100].map(
    (price, day) => `2024-01-0${day + 1},${price},${price},${price},${price},5\n`,
  );
  await open(`/configs/${id}`);
  await button("Backtest").click();
  await fill(page, { "Candles from": "A file" });
  await field("Candle file").setInputFiles({
    name: "candles.csv",
    mimeType: "text/csv",
    buffer: Buffer.from(`time,open,high,low,close,volume\n${rows.join("")}`),
  });
  await button("Run backtest").click();

  await button("2024-01-03 00:00", page.getByRole("table", { name: "Trades" })).click();
  await textOf(region("Decision")).toContain("2024-01-03 00:00 UTC enter Acted");
  await textOf(region("Decision")).toContain(MARKUP);
  expect((await region("Decision").boundingBox())?.y).toBeLessThan(500);
  await expectAccessible();

  await page.getByRole("img", { name: /^Chart/ }).click({ position: { x: 800, y: 150 } });
  await textOf(region("Decision")).toContain("2024-01-05 00:00 UTC enter Did not act");
});
