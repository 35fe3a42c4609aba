import { defineConfig } from "@playwright/test";

export default defineConfig({
  testDir: "tests-e2e",
  // Each of these has a command and a configuration of its own.
  testIgnore: ["firefox", "package", "servers", "kills"].map((folder) => `**/tests-e2e/${folder}/**`),
  // Finds or installs Chromium, serves dist/site, and leaves both in the environment for the workers.
  globalSetup: "./tests-e2e/global-setup.ts",
  forbidOnly: process.env.CI !== undefined,
  fullyParallel: true,
  workers: 2,
  reporter: "list",
  // No test asserts a time. These are generous, so that a busy machine fails none.
  timeout: 120_000,
  expect: { timeout: 30_000 },
  use: {
    baseURL: process.env.TICKPAD_TEST_URL,
    // The offline copy would download the whole site for each test.
    serviceWorkers: "block",
    viewport: { width: 1440, height: 900 },
    launchOptions: {
      executablePath: process.env.TICKPAD_CHROMIUM,
      // The grid's tests drag a real scrollbar.
      ignoreDefaultArgs: ["--hide-scrollbars"],
    },
  },
});
