import { defineConfig } from "@playwright/test";
import everyday from "../../playwright.config.ts";

export default defineConfig({
  ...everyday,
  testDir: ".",
  testMatch: "*.soak.ts",
  globalSetup: "../global-setup.ts",
  timeout: 0,
  // The page mostly waits, so it runs beside the two others.
  workers: 3,
});
