import { expect } from "vitest";
import { test } from "../fixture/chromium.ts";
import { FIRST_PASSWORD } from "../fixture/keelson.ts";
import {
  button,
  dialog,
  expectAccessible,
  field,
  fill,
  group,
  keelson,
  link,
  open,
  page,
  pick,
  textOf,
  withOwnConsole,
} from "../fixture/visit.ts";

withOwnConsole();

const main = () => page.getByRole("main");

test("a signal's URL is shown once, and works until it is deleted", async () => {
  await open("/settings/signals");
  await button("Add signal").click();
  await fill(dialog(), { Name: "alerts" });
  await button("Create").click();
  const url = await field("Secret URL").inputValue();
  const post = async () => (await fetch(url, { method: "POST", body: "buy" })).status;
  expect(await post()).toBe(200);
  await button("I have copied it").click();
  await button("Delete").click();
  await button("Delete", dialog()).click();
  await textOf(main()).toContain("No signal URLs yet");
  expect(await post()).toBe(404);
});

async function logInAndChangeThePassword() {
  await page.goto(keelson.url);
  await fill(page, { Name: "admin", Password: "wrong" });
  await page.keyboard.press("Enter");
  await textOf(page.getByRole("alert")).toBe("The name or the password is wrong");
  await fill(page, { Password: FIRST_PASSWORD });
  await page.keyboard.press("Enter");

  await fill(page, {
    "Current password": FIRST_PASSWORD,
    "New password": "Second-pass2",
    "Repeat it": "Second",
  });
  await button("Change password").click();
  await textOf(main()).toContain("Differs from the new password");
  await fill(page, { "Repeat it": "Second-pass2" });
  await button("Change password").click();
  await textOf(main()).toMatch(/No runs yet Add an exchange .* Build a config .* paper money/);
  await expectAccessible();
  await expect(keelson.call("GET", "/users/self")).rejects.toThrow("401");
}

async function buildAStrategy() {
  await link("Build a config").click();
  await page.getByRole("link", { name: "From scratch" }).click();
  await fill(page, { "Config name": "Above its average" });

  await pick(button("Add tool"), "hma");
  await fill(group("Tool 1"), { Field: "close", Length: "0" });
  await textOf(group("Tool 1")).toContain("Must be from 1 to 5000");
  expect(await field("Length").getAttribute("aria-invalid")).toBe("true");
  await fill(group("Tool 1"), { Length: "20" });
  await fill(group("Condition"), { Type: "constant", Target: "1", Operator: "is above" });

  await pick(button("Add tool"), "position");
  await fill(group("Condition", group("Tool 2")), { Type: "constant", Target: "0", Operator: "equals" });

  await pick(button("Add outcome"), "order-placer");
  await fill(group("Outcome 1"), { Side: "buy", "Quote quantity": "100" });
  await textOf(main()).toContain("No faults");
}

async function backtestIt() {
  await button("Backtest").click();
  await button("Use a made-up market").click();
  await fill(page, { Symbol: "BTC_USDT", "Number of candles": "300" });
  await button("Run backtest").click();
  // The average is always above 1, so it buys once, for 100 and a fee of 0.1%.
  await textOf(main()).toMatch(/Fees 0\.(099|10)\d* on 1 order/);
  await page.getByRole("img", { name: "Chart of 300 candles and 1 order" }).waitFor();
}

async function startAPaperRun() {
  await button("Save").click();
  await button("Start a run").click();
  await fill(dialog(), { Symbol: "BTC_USDT", Budget: "500" });
  await button("Start paper run").click();
  await textOf(main()).toContain("Above its average on BTC_USDT Paper Running");
}

async function readWhyACycleRefused() {
  await button("Evaluate now").click();
  await page.getByRole("option", { name: /Buy/ }).waitFor();
  await button("Evaluate now").click();
  const decision = textOf(page.getByRole("region", { name: "Decision" }));
  await decision.toContain("Did not act: 1 of 2 tools refused");
  await decision.toMatch(/Permitted Hull average \(20, close\) [\d,.]+ is above 1 /);
  await decision.toMatch(/Refused Position 0\.\d+ does not equal 0 /);
  await decision.toContain("Buy for 100 Not run");
}

test("a new user gets from the first login to the reason why a cycle refused", async () => {
  await logInAndChangeThePassword();
  await buildAStrategy();
  await backtestIt();
  await startAPaperRun();
  await readWhyACycleRefused();
});
