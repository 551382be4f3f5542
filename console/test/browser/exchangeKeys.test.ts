import { createPublicKey, verify } from "node:crypto";
import { expect } from "vitest";
import { test } from "../fixture/chromium.ts";
import { standIn } from "../fixture/loopback.ts";
import {
  button,
  dialog,
  expectAccessible,
  field,
  fill,
  open,
  page,
  textOf,
  withConsole,
} from "../fixture/visit.ts";

withConsole();

test("a key pair that Keelson makes signs for Binance, and a key that may withdraw gets a warning", async () => {
  let signed = { payload: "", signature: "" };
  const url = await standIn({
    time: () => ({ serverTime: Date.now() }),
    exchangeInfo: () => ({
      symbols: [{ symbol: "BTCUSDT", status: "TRADING", baseAsset: "BTC", quoteAsset: "USDT", filters: [] }],
    }),
    "24hr": () => ({ askPrice: "100", bidPrice: "100", lastPrice: "100", volume: "1" }),
    account: () => ({ balances: [] }),
    apiRestrictions: () => ({ enableWithdrawals: true }),
    test: (payload, query) => {
      signed = { payload, signature: query.get("signature") ?? "" };
      return {};
    },
  });

  await open("/settings/exchanges");
  await button("Add exchange").click();
  await fill(dialog(), { Name: "Own pair", Type: "kraken" });
  await button("Make a key pair").waitFor({ state: "detached" });
  await fill(dialog(), { Type: "binance" });
  await button("Make a key pair").click();
  const publicKey = createPublicKey(await field("Public key").inputValue());
  expect(publicKey.asymmetricKeyType).toBe("ed25519");
  await expectAccessible();
  await fill(dialog(), { "API key": "from-binance", Server: url });
  await button("Save").click();

  await button("Check", page.getByRole("row", { name: /Own pair/ })).click();
  await textOf(dialog()).toContain("This key can do all that a live run needs.");
  await textOf(dialog()).toContain("This key may withdraw funds");
  const { payload, signature } = signed;
  expect(verify(null, Buffer.from(payload), publicKey, Buffer.from(signature, "base64"))).toBe(true);
});
