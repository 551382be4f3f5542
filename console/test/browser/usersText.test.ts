import { test } from "../fixture/chromium.ts";
import { standIn } from "../fixture/loopback.ts";
import {
  button,
  dialog,
  expectAccessible,
  expectAsText,
  fill,
  HTML,
  keelson,
  link,
  open,
  page,
  textOf,
  withConsole,
} from "../fixture/visit.ts";

withConsole();

const main = () => page.getByRole("main");

test("a Telegram message, a chat's title and names that hold HTML show as text", async () => {
  let secret = "";
  const telegram = await standIn({
    getMe: () => ({ ok: true, result: { id: 1, username: "scout_bot", first_name: "Scout" } }),
    getWebhookInfo: () => ({ ok: true, result: {} }),
    setWebhook(body) {
      secret = JSON.parse(body).secret_token;
      return { ok: true, result: true };
    },
  });
  const webhook = `${keelson.url}/webhooks/telegram`;
  await open("/settings/telegram");
  await button("Connect a bot").click();
  await fill(dialog(), { Token: "1:token", "Bot API server": telegram, "Webhook URL": webhook });
  await button("Save").click();
  await textOf(main()).toContain("@scout_bot");

  const condition = { type: "constant", target: "1", operator: "ge" };
  const matcher = {
    type: "telegram-matcher",
    chatrooms: [-5],
    usernames: ["*"],
    patterns: ["buy"],
    condition,
  };
  const scheme = {
    candle_interval: "1w",
    on_signal: true,
    tools: [matcher],
    outcomes: [{ type: "placeholder" }],
  };
  const config = await keelson.call("POST", "/engine/configs", { name: HTML, scheme });
  const exchange = await keelson.call("POST", "/exchange/configs", { name: HTML, scheme: { type: "demo" } });
  await keelson.call("POST", "/engine/runs", {
    name: HTML,
    config_id: config.id,
    exchange_id: exchange.id,
    symbol: "BTC_USDT",
    budget: "100",
  });
  const message = {
    message_id: 1,
    chat: { id: -5, type: "group", title: HTML },
    from: { username: "sender" },
    text: HTML,
  };
  await fetch(webhook, {
    method: "POST",
    headers: { "x-telegram-bot-api-secret-token": secret },
    body: JSON.stringify({ update_id: 1, message }),
  });

  await page.reload();
  await expectAsText(page.getByRole("table", { name: "Chats" }));
  await link("Exchanges").click();
  await expectAsText(page.getByRole("table", { name: "Exchanges" }));
  await link("Configs").click();
  await expectAsText(page.getByRole("table", { name: "Configs" }));
  await link("Runs").click();
  await expectAsText(page.getByRole("table", { name: "Runs" }));
  await link(HTML).click();
  await expectAsText(page.getByRole("blockquote"));
  await textOf(main()).toContain("Woken by a message");
  await textOf(main()).toContain("Matching messages 1 is at least 1");
});

test("a problem and a position on the first screen show a run's name as text", async () => {
  const name = `Broke ${HTML}`;
  const buy = (quantity: string) => ({ type: "order-placer", side: "buy", quantity });
  const scheme = {
    candle_interval: "1w",
    tools: ["true"],
    outcomes: [buy("0.001"), buy("1 / (close - close)")],
  };
  const config = await keelson.call("POST", "/engine/configs", { name, scheme });
  const exchange = await keelson.call("POST", "/exchange/configs", { name, scheme: { type: "demo" } });
  const run = { name, config_id: config.id, exchange_id: exchange.id, symbol: "BTC_USDT", budget: "100" };
  const { id } = await keelson.call("POST", "/engine/runs", run);
  await keelson.call("POST", `/engine/runs/${id}/cycles`);
  await open("/runs");
  await expectAsText(page.getByRole("region", { name: "Problems" }));
  await expectAsText(page.getByRole("table", { name: "Open positions" }));
  await expectAccessible();
});
