import { defineConfig } from "@playwright/test";
import everyday from "../../playwright.config.ts";

export default defineConfig({
  ...everyday,
  testDir: ".",
  testIgnore: [],
  globalSetup: "../global-setup.ts",
  timeout: 0,
});
