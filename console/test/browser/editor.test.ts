import { expect } from "vitest";
import type { Schema } from "../../src/builder/schema.ts";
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
  toggle,
  withConsole,
} from "../fixture/visit.ts";

withConsole();

const YES = { type: "placeholder", permit: true };
const NO = { type: "placeholder", description: "never" };
const main = () => page.getByRole("main");

async function edit(
  name: string,
  tools: (object | string)[] = [YES, NO],
  outcome: object = { type: "placeholder" },
) {
  const scheme = { candle_interval: "1day", tools, outcomes: [outcome] };
  const { id } = await keelson.call("POST", "/engine/configs", { name, scheme });
  await open(`/configs/${id}`);
  await textOf(main()).toContain("No faults");
  return `/engine/configs/${id}`;
}

async function save(path: string, version: number) {
  await button("Save").click();
  await textOf(main()).toContain(`Version ${version}`);
  return (await keelson.call("GET", path)).scheme;
}

test("tools are reordered by keyboard and nested, and a removal is undone", async () => {
  const path = await edit("arranged");
  await button("Move tool 1 down").press("Enter");
  await expect.poll(() => page.evaluate(() => document.activeElement?.ariaLabel)).toBe("Move tool 2 down");
  await toggle(group("Tool 2"));
  await pick(button("Wrap in…", group("Tool 2")), "repeater");
  await fill(page, { Duration: "2h" });
  await button("Remove tool 2").click();
  await button("Undo").click();
  expect((await save(path, 2)).tools).toEqual([NO, { type: "repeater", trigger: [YES], duration: "2h" }]);
});

test("the form handles nested objects and lists of integers", async () => {
  const condition = { type: "constant", target: "0", operator: ">" };
  const path = await edit("shapes", [{ type: "macd", condition }], {
    type: "telegram-sender",
    chatrooms: [1],
    message: "hi",
  });
  await toggle(group("Tool 1"));
  await button("Set ma1").click();
  await fill(group("Ma1"), { Length: "8", Type: "hull" });
  await toggle(group("Outcome 1"));
  await button("Add chatroom").click();
  await field("Chatroom 2").pressSequentially("-1001234567890");
  expect(await save(path, 2)).toMatchObject({
    tools: [{ ma1: { length: 8, type: "hull" }, condition }],
    outcomes: [{ chatrooms: [1, -1001234567890] }],
  });
});

test("the form has a control for each field of each type in the schema", async () => {
  const { $defs } = await keelson.call("GET", "/engine/configs/schema");
  await edit("all types", [YES]);
  for (const [kind, scope] of [
    ["tool", group("Tool 1")],
    ["outcome", group("Outcome 1")],
  ] as const) {
    await toggle(scope);
    await button("More options", scope).click();
    for (const { title, properties } of $defs[kind].oneOf.filter((form: Schema) => form.properties)) {
      await field("Type", scope).first().selectOption(title);
      const fields = () =>
        scope.locator("[data-field]").evaluateAll((all) => all.map((each) => each.dataset.field));
      await expect
        .poll(fields)
        .toEqual(expect.arrayContaining(Object.keys(properties).map((name) => `${kind}s[0].${name}`)));
    }
  }
});

test("the text and the form are one document, and a fault is marked in both", async () => {
  await edit("typed");
  await button("Text").click();
  await field("The config as text").click();
  await page.keyboard.press("ControlOrMeta+A");
  await page.keyboard.insertText(
    '{"candle_interval": "1h", /* kept */ "tools": [{"type": "placeholder", "permitt": true}]}',
  );
  await textOf(page.locator(".cm-lintRange-error", { hasText: "permitt" })).toBe('"permitt"');
  await button("Form").click();
  await textOf(group("Tool 1")).toContain("Needs attention");
  await toggle(group("Tool 1"));
  await textOf(group("Tool 1")).toContain('did you mean "permit"?');
  await button("Remove it").click();
  await button("Text").click();
  await textOf(field("The config as text")).toMatch(/kept.*\{ "type": "placeholder" \}/);
});

test("the form completes a formula, shows its arguments and marks a fault at its column", async () => {
  const path = await edit("completed", ["true"]);
  await toggle(group("Tool 1"));
  const when = field("When");
  await when.fill("");
  await when.pressSequentially("clsoe > bb");
  await when.press("Enter");
  await when.pressSequentially("close, ");
  await textOf(page.locator(".signature b")).toBe("length = 20");
  await when.pressSequentially("9).u");
  await page.getByRole("option", { name: /^upper/ }).click();
  await textOf(page.locator(".marked mark")).toBe("clsoe");
  await when.press("Home");
  for (const key of [
    "Delete",
    "Delete",
    "Delete",
    "Delete",
    "Delete",
    "h",
    "l",
    "ArrowDown",
    "Enter",
    "*",
    "2",
  ]) {
    await when.press(key);
  }
  await textOf(main()).toContain("No faults");
  expect((await save(path, 2)).tools).toEqual(["hlc3*2 > bb(close, 9).upper"]);
});

test("the text editor does the same in YAML", async () => {
  await edit("in YAML");
  await button("Text").click();
  await field("The config as text").click();
  await page.keyboard.press("ControlOrMeta+A");
  await page.keyboard.insertText(
    "candle_interval: 1h\noutcomes: [{type: placeholder}]\ntools:\n  - 1 < lwo + ",
  );
  await page.keyboard.type("wil");
  await page.getByRole("option", { name: "willr(length = 14)" }).click();
  await textOf(page.locator(".cm-signature b")).toBe("length = 14");
  await textOf(page.locator(".cm-lintRange-error")).toBe("lwo");
});

test("YAML is one line a step in the form, and its comments outlast an edit and a save", async () => {
  const scheme = `# <b>why</b>
candle_interval: 1h
tools:
  - type: rsi
    description: <i class="injected">low</i>
    length: 14 # as Wilder had it
    condition: {type: constant, target: 30, operator: lt}
outcomes: [{type: placeholder}]
`;
  const { id } = await keelson.call("POST", "/engine/configs", { name: "commented", scheme });
  await open(`/configs/${id}`);
  await textOf(group("Tool 1")).toContain('RSI (14) is below 30 <i class="injected">low</i>');
  await toggle(group("Tool 1"));
  await fill(page, { Length: "9" });
  await expectAccessible();
  await save(`/engine/configs/${id}`, 2);
  await page.reload();
  await button("Text").click();
  await textOf(field("The config as text")).toBe(scheme.replace("14", "9").replace(/\s+/g, " "));
});

test("an edit outlasts another screen and an expired login", async () => {
  const path = await edit("interrupted");
  await toggle(group("Tool 2"));
  await fill(page, { Description: "not yet saved" });
  await link("Configs").click();
  await textOf(main()).toContain("interrupted has unsaved edits");
  await link("interrupted").first().click();
  await textOf(main()).toContain("No faults");
  await textOf(group("Tool 2")).toContain("not yet saved");

  await page.request.delete(`${keelson.url}/auth`);
  await button("Save").click();
  await textOf(dialog()).toContain("Your login has expired");
  await fill(dialog(), { Password: FIRST_PASSWORD });
  await button("Log in").click();
  await dialog().waitFor({ state: "detached" });
  expect((await keelson.call("GET", path)).version).toBe(1);
  expect((await save(path, 2)).tools[1].description).toBe("not yet saved");
});

test("a version that somebody saved meanwhile is not replaced without asking", async () => {
  const path = await edit("contested");
  await toggle(group("Tool 2"));
  await fill(page, { Description: "mine" });
  await keelson.call("PATCH", path, { name: "contested" });
  await button("Save").click();
  await button("Save mine as version 3").click();
  await textOf(main()).toContain("Version 3");
  expect((await keelson.call("GET", path)).scheme.tools[1].description).toBe("mine");
});

test("a backtest runs on an uploaded file", async () => {
  await edit("uploaded", [YES], { type: "order-placer", side: "buy", quantity: "1" });
  await button("Backtest").click();
  await fill(page, { "Candles from": "A file" });
  const upload = async (text: string) => {
    await field("Candle file").setInputFiles({
      name: "candles.csv",
      mimeType: "text/csv",
      buffer: Buffer.from(text),
    });
    await button("Run backtest").click();
  };
  await upload("x".repeat(4 << 20));
  await textOf(page.getByRole("alert")).toContain("larger than 3 MB");
  await upload(
    `time,open,high,low,close,volume\n${[1, 2, 3].map((day) => `2024-01-0${day},100,100,100,100,5\n`).join("")}`,
  );
  // Three purchases at a price that never moves cost only their fees of 0.1 each.
  await textOf(main()).toContain("Final equity 9,999.70");
});
