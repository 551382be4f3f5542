import { expect } from "vitest";
import { test } from "../fixture/chromium.ts";
import { binance } from "../fixture/loopback.ts";
import {
  button,
  dialog,
  expectAccessible,
  expectAsText,
  HTML,
  keelson,
  open,
  page,
  textOf,
  withConsole,
} from "../fixture/visit.ts";

withConsole();

const problems = () => page.getByRole("region", { name: "Problems" });
const orders = () => page.getByRole("table", { name: "Orders" });

test("an order that cannot go out is a problem until it is withdrawn, and a close that cannot says so", async () => {
  const url = await binance(() => ({ code: -1008, msg: HTML }));
  const name = `Stuck ${HTML}`;
  const exchange = await keelson.call("POST", "/exchange/configs", {
    name,
    scheme: { type: "binance", key: "key", secret: "secret", url },
  });
  const scheme = {
    candle_interval: "1w",
    tools: [{ type: "placeholder", permit: true }],
    outcomes: [{ type: "order-placer", side: "buy", quantity: "2" }],
  };
  const config = await keelson.call("POST", "/engine/configs", { name, scheme });
  const { id } = await keelson.call("POST", "/engine/runs", {
    name,
    config_id: config.id,
    exchange_id: exchange.id,
    symbol: "BTC_USDT",
    budget: "1000",
    mode: "live",
  });
  const path = `/engine/runs/${id}`;
  await keelson.call("POST", `${path}/adjust`, { position: "3", reason: "Something to sell" });
  await keelson.call("POST", `${path}/cycles`);
  await expect.poll(async () => (await keelson.call("GET", path)).problems).toHaveLength(1);

  await open(`/runs/${id}`);
  await expectAsText(problems());
  await button("Orders").click();
  await textOf(orders()).toMatch(/buy 2 .* Pending/);
  await expectAsText(orders());
  await button("Withdraw").click();
  await button("Withdraw", dialog()).click();
  await textOf(orders()).toMatch(/buy 2 .* Cancelled/);
  await problems().waitFor({ state: "detached" });

  await button("Close out").click();
  await expectAsText(dialog());
  await button("Close out", dialog()).click();
  await textOf(page.getByRole("main")).toMatch(
    /Live Closing .* The run is cancelling its orders and closing/,
  );
  await textOf(orders()).toMatch(/sell 3 .* Pending/);
  await expectAsText(problems());
  await expectAccessible();
});
