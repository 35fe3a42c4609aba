import { defineConfig } from "@playwright/test";
import base from "../../playwright.config.ts";

export default defineConfig({
  ...base,
  testDir: ".",
  testIgnore: [],
  globalSetup: "./global-setup.ts",
  // The tests of one project share its folder.
  fullyParallel: false,
  workers: 1,
});
