import { defineConfig } from "vitest/config";
import { codeTexts } from "./web/build/code-modules.ts";

/** These use up memory, or run thousands of cycles. `npm run test:slow` runs them. */
const MEMORY_TESTS: string[] = ["web/script/endurance.test.ts", "web/script/out-of-memory.test.ts"];

/** Such as those that start Python once more, which takes seconds. `npm run test:slow` runs them too. */
const SLOW_TESTS: string = "web/**/*.slow.test.ts";

const EXCLUDED: Readonly<Record<string, string[]>> = {
  quick: [...MEMORY_TESTS, SLOW_TESTS],
  // These fill the address space themselves, and count on having all of it.
  "high-memory": ["web/engine/scopes/reclaim.test.ts", "web/script/out-of-memory.test.ts"],
};

export default defineConfig(({ mode }) => ({
  assetsInclude: ["**/*.wasm"],
  plugins: [codeTexts()],
  test: {
    include: ["web/**/*.test.ts"],
    exclude: EXCLUDED[mode] ?? [],
    // Each of these builds a table of a million rows.
    tags: [{ name: "work" }],
    globalSetup: ["web/operators/testing/checked-kernels.ts"],
    setupFiles: [
      "web/script/testing/all-parts.ts",
      ...(mode === "high-memory" ? ["web/operators/testing/high-memory.ts"] : []),
    ],
    // A zone far from UTC, so that code which leans on the machine's zone fails here.
    env: { TZ: "Pacific/Auckland" },
    execArgv: [
      "--expose-gc",
      // The models make many short-lived rows, which a larger nursery collects far more cheaply.
      "--min-semi-space-size=64",
      "--max-semi-space-size=64",
      // Under the usual limit, each runtime that reserves gigabytes would set off a full collection.
      "--max-old-space-size=1000000",
    ],
    // No state lives in a module, so the files can share them, which saves loading the engine for each.
    isolate: false,
    maxWorkers: "100%",
    // No test asserts a time. These are generous, so that a busy machine fails none.
    testTimeout: 120_000,
    expect: { poll: { timeout: 30_000 } },
  },
}));
