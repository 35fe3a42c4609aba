import { defineConfig } from "vitest/config";
import { threadCode } from "./vite.config.ts";

export default defineConfig({
  assetsInclude: ["**/*.wasm"],
  plugins: [threadCode()],
  test: {
    include: ["web/**/*.test.ts"],
    // A zone far from UTC, so that code which leans on the machine's zone fails here.
    env: { TZ: "Pacific/Auckland" },
    execArgv: ["--expose-gc"],
    maxWorkers: "100%",
    testTimeout: 120_000,
  },
});
