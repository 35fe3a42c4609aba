import { defineConfig } from "@playwright/test";
import everyday from "../../playwright.config.ts";

export default defineConfig({
  ...everyday,
  testDir: ".",
  testIgnore: [],
  build: { external: ["**/dist/**"] },
  globalSetup: "./global-setup.ts",
});
