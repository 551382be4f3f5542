import { expect, test } from "vitest";
import { briefPair, exact, money, percent, price, signed } from "../../src/text/numbers.ts";

test("an exact decimal keeps digits that a float would lose", () => {
  expect(exact("-12345678901234567890.000000012345")).toBe("-12,345,678,901,234,567,890.000000012345");
});

test("a small amount is not shown as zero", () => {
  expect([money("0.00001234"), money("10412.5"), money("0"), money("0.1")]).toEqual([
    "0.00001234",
    "10,412.50",
    "0.00",
    "0.10",
  ]);
});

test("a value and a target that differ never look the same", () => {
  expect(briefPair("100.000000001", "100")).toEqual(["100.000000001", "100"]);
  expect(briefPair("23100.123456", "23000")).toEqual(["23,100.12", "23,000"]);
});

test("an undefined metric is a dash", () => {
  expect([signed(null, percent), signed("4.125", percent)]).toEqual(["–", "+4.13%"]);
});

test("a price keeps its cents, and up to seven digits", () => {
  expect(["2370", "2783.6", "2525.3465", "0.00001234"].map(price)).toEqual([
    "2,370.00",
    "2,783.60",
    "2,525.347",
    "0.00001234",
  ]);
});
