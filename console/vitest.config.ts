import { defineConfig } from "vitest/config";

const inChromium = {
  testTimeout: 120_000,
  hookTimeout: 240_000,
  maxWorkers: 2,
  isolate: false,
  globalSetup: "test/fixture/sharedKeelson.ts",
};

export default defineConfig({
  test: {
    projects: [
      { test: { name: "unit", include: ["test/unit/*.test.ts"] } },
      {
        test: {
          name: "browser",
          include: ["test/browser/*.test.ts"],
          expect: { poll: { timeout: 30_000, interval: 40 } },
          ...inChromium,
        },
      },
      { test: { name: "measure", include: ["test/measure/*.ts"], ...inChromium } },
    ],
  },
});
