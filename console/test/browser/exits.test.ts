import { expect } from "vitest";
import { test } from "../fixture/chromium.ts";
import { button, dialog, field, keelson, open, page, textOf, withConsole } from "../fixture/visit.ts";

withConsole();

test("a run shows its stop and its targets, and can be asked to tell of its fills", async () => {
  const exits = { stop: "2%", targets: [{ price: "1%", percent: 50 }, { price: "3%" }] };
  const scheme = {
    candle_interval: "1h",
    tools: ["position == 0"],
    outcomes: [{ type: "position-setter", quantity: "0.01", exits }],
  };
  const config = await keelson.call("POST", "/engine/configs", { name: "bracket", scheme });
  const exchange = await keelson.call("POST", "/exchange/configs", {
    name: "for the bracket",
    scheme: { type: "demo" },
  });
  const { id } = await keelson.call("POST", "/engine/runs", {
    config_id: config.id,
    exchange_id: exchange.id,
    symbol: "BTC_USD",
    budget: "10000",
  });
  await open(`/runs/${id}`);
  await button("Evaluate now").click();

  await textOf(page.getByRole("main")).toMatch(
    /Stop at [\d,.]+, simulated( · Target at [\d,.]+ for 0.005){2}/,
  );
  await textOf(page.getByRole("main")).toContain("Targets at 1%, 3%");

  await button("Edit").click();
  await field("Tell that chat of each fill").check();
  await button("Save", dialog()).click();
  await expect.poll(async () => (await keelson.call("GET", `/engine/runs/${id}`)).alert_fills).toBe(true);
});
