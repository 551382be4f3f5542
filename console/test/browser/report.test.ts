import type { BrowserContext } from "playwright-core";
import { expect, onTestFinished } from "vitest";
import type { Curve } from "../../src/sweep/sweep.ts";
import { seriousFaults, test, watch } from "../fixture/chromium.ts";
import { madeUpBacktest, reportPage } from "../fixture/report.ts";

async function offlinePage(window: BrowserContext) {
  const page = await window.newPage();
  await window.setOffline(true);
  onTestFinished(async () => {
    await window.setOffline(false);
    await page.close();
  });
  return page;
}

test("the report draws itself from a file, and asks for nothing else", async ({ window }) => {
  const page = await offlinePage(window);
  const url = reportPage("small", madeUpBacktest(200, 10));
  const problems = watch(page, url);
  await page.goto(url);
  await page
    .getByRole("img", { name: "Chart of 200 candles and 20 orders" })
    .locator("canvas")
    .first()
    .waitFor();
  await page.getByRole("button", { name: "Next" }).click();
  await page.getByText("16 to 20 of 20").waitFor();

  const text = (await page.getByRole("main").innerText()).replace(/\s+/g, " ");
  expect(text).toContain("<b>2 rows</b> were skipped Return +4.13%");
  expect(text).toContain("Sortino –");
  expect(text).toContain("1 order never filled");
  expect(text).toContain("exit.outcomes[0] insufficient_funds 3,000");
  expect(text).toContain("+4.12 (+9.81%) <i>exit</i>");
  expect(text).toContain("2024 -1.30");
  expect(text).toContain("<i>exit</i> 11.50% 2.25%");
  expect(text).toContain("Win rate 50.00% of 12 trades, 1 open");
  expect(text).toContain("<i>exit</i> 12 50.00% 1.20 +412.50 +34.38");
  expect(text).toContain("300 680 19 1");
  expect(await page.getByRole("link", { name: "TradingView" }).getAttribute("href")).toBe(
    "https://www.tradingview.com/",
  );
  expect(problems).toEqual([]);
});

test("the report of several symbols gives each one's share, and the chart of the chosen one", async ({
  window,
}) => {
  const page = await offlinePage(window);
  const one = madeUpBacktest(200, 10);
  const { time, equity = [], close: held } = one.chart;
  const share = {
    return_percent: "1",
    buy_and_hold_percent: "2",
    trade_stats: one.metrics.trade_stats,
    fees: "4",
  };
  const url = reportPage("portfolio", {
    ...one,
    orders: one.orders.map((order, index) => ({ ...order, symbol: index < 5 ? "<b>B</b>" : "DEMO_USD" })),
    metrics: {
      ...one.metrics,
      final_position: null,
      symbols: {
        DEMO_USD: { ...share, profit: "-7", final_position: "0" },
        "<b>B</b>": { ...share, profit: "9", final_position: "2" },
      },
    },
    charts: { DEMO_USD: one.chart, "<b>B</b>": one.chart },
    portfolio: { budget: "10000", time, equity, held },
  });
  const problems = watch(page, url);
  await page.goto(url);
  await page.getByRole("img", { name: "Chart of 200 candles and 15 orders" }).waitFor();
  await page.getByRole("button", { name: "<b>B</b>" }).click();
  await page.getByRole("img", { name: "Chart of 200 candles and 5 orders" }).waitFor();

  const text = (await page.getByRole("main").innerText()).replace(/\s+/g, " ");
  expect(text).toMatch(
    /Holding equal parts -3.00% .* Final position 1 symbol .* <b>B<\/b> \+9.00 .* DEMO_USD -7.00/,
  );
  expect(await seriousFaults(page)).toEqual([]);
  expect(problems).toEqual([]);
});

test("a sweep's page draws its heat map and its curves", async ({ window }) => {
  const page = await offlinePage(window);
  const score = {
    return_percent: "9",
    sharpe: "1",
    sortino: null,
    max_drawdown_percent: "3",
    trade_stats: { trades: 1, profit_factor: null },
    orders: 2,
    buy_and_hold_after_warm_up_percent: "1",
  };
  const values = { "<b>fast</b>": "20", slow: "50" };
  const curve: Curve = [
    [1_700_000_000, 0],
    [1_700_003_600, 9],
  ];
  const url = reportPage("sweep", {
    tested: madeUpBacktest(1, 1).tested,
    count: 4,
    variants: [{ ...score, values }],
    folds: [
      {
        split: "2024-01-01T00:00:00Z",
        to: "2024-02-01T00:00:00Z",
        values,
        in_sample: score,
        out_of_sample: score,
      },
    ],
    warnings: [],
    luck: [{ period: "In the whole period", notes: ["Partly luck."] }],
    charts: {
      metric: "return_percent",
      heat_map: {
        sides: [
          { name: "<b>fast</b>", labels: ["10", "20"] },
          { name: "slow", labels: ["50", "60"] },
        ],
        cells: [
          { at: [1, 0], value: "9", lost: false },
          { at: [0, 1], value: "-2", lost: true },
        ],
      },
      best: [curve],
      buy_and_hold: curve,
      out_of_sample: curve,
    },
  });
  const problems = watch(page, url);
  await page.goto(url);
  for (const name of ["The best variants' equity", "The joined out-of-sample equity"]) {
    await page.getByRole("img", { name }).locator("canvas").first().waitFor();
  }
  expect((await page.getByRole("main").innerText()).replace(/\s+/g, " ")).toMatch(
    /<u>a<\/u>.yaml with length=30 · btc.csv .* fee 0.1%, slippage 0.07%.* Keelson 1.2.3 .* In the whole period Partly luck.* #1: 20, 50 Buy and hold/,
  );
  expect(await page.getByRole("cell", { name: "-2.00" }).getAttribute("style")).toContain("--bad");
  expect(await page.locator(".heat .best").getAttribute("style")).toContain("--accent");

  const cells = page.getByRole("table", { name: "Heat map" }).locator("tbody td");
  expect(await cells.allInnerTexts()).toEqual(["", "9.00", "-2.00", ""]);
  expect(await page.getByRole("main").innerText()).toContain("Across: <b>fast</b>");
  expect(problems).toEqual([]);
});
