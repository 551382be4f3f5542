import { expect } from "vitest";
import { test } from "../fixture/chromium.ts";
import {
  button,
  expectAccessible,
  field,
  fill,
  keelson,
  open,
  page,
  textOf,
  withConsole,
} from "../fixture/visit.ts";

withConsole();

const CALL = "#SOL long\nEntry: 100\nTargets: 105, 110\nStop: 95";
const START = Date.UTC(2024, 0, 1) / 1000;

const table = (name: string) => page.getByRole("table", { name, exact: true });
const file = (name: string, text: string) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });

test("a pasted message is read, and an uploaded export is scored", async () => {
  await open("/calls");
  await fill(page, { Message: CALL });
  await textOf(page.getByRole("main")).toMatch(/SOL_USDT.*Long.*100.*105, 110.*95/);
  await fill(page, { Message: CALL.replace("95", "120") });
  await textOf(page.getByRole("main")).toContain("Unclear, so a run refuses it");

  const messages = [CALL, CALL.replace("SOL", "XRP")].map((text, index) => ({
    id: index + 1,
    type: "message",
    date_unixtime: String(START + 300),
    text: [{ type: "bold", text }],
  }));
  const candles = [101, 101, 99, 106, 111].map(
    (price, index) => `${START + 300 * index}${`,${price}`.repeat(4)},1`,
  );
  await field("Export").setInputFiles(
    file("result.json", JSON.stringify({ id: 5, type: "public_channel", messages })),
  );
  await fill(page, { "Candles from": "A zip file" });
  await field("Candle files").setInputFiles(
    file("sol.csv", ["time,open,high,low,close,volume", ...candles].join("\n")),
  );
  await fill(page, { Symbol: "SOL_USDT" });
  await button("Score it").click();

  // 20 coins risk 100. Half gain 5 and half 10, and the fees on 2,000 and 2,150 are 4.15.
  await textOf(table("Scorecard")).toContain("+145.85");
  await textOf(table("Calls")).toMatch(/SOL_USDT long Closed 2 of 2.*XRP_USDT long No candles/);
  await expectAccessible();
});

test("a run lists the calls that it took and refused, with their text as text", async () => {
  const signal = await keelson.call("POST", "/scouts/signals", { name: "calls" });
  const scheme = {
    symbols: ["*_USDT"],
    strategies: {
      follow: {
        candle_interval: "1h",
        on_signal: true,
        tools: [{ type: "call-matcher", signal: "calls" }],
        outcomes: [{ type: "call-follower", risk: 1 }],
      },
    },
  };
  const config = await keelson.call("POST", "/engine/configs", { name: "Follower", scheme });
  const demo = await keelson.call("POST", "/exchange/configs", { name: "Demo", scheme: { type: "demo" } });
  const run = await keelson.call("POST", "/engine/runs", {
    config_id: config.id,
    exchange_id: demo.id,
    budget: 1000,
  });
  for (const side of ["long", "short"]) {
    const body = JSON.stringify({ symbol: "ETHUSDT", side, targets: ["30%"], stop: "20%", note: "<i>x</i>" });
    await fetch(keelson.url + new URL(signal.url).pathname, { method: "POST", body });
  }
  await expect
    .poll(async () => (await keelson.call("GET", `/engine/runs/${run.id}/calls`)).calls)
    .toHaveLength(2);

  await open(`/runs/${run.id}`);

  await textOf(table("Calls")).toMatch(/<i>x<\/i>.*Refused It is a short.*ETH_USDT long .* Taken/);
  await page.getByText("Cycles", { exact: true }).click();
  await textOf(page.getByRole("main")).toMatch(/Buy \d/);
});
