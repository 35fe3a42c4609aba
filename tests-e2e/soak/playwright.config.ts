import { defineConfig } from "@playwright/test";
import everyday from "../../playwright.config.ts";

export default defineConfig({
  ...everyday,
  testDir: ".",
  testMatch: "*.soak.ts",
  globalSetup: "../global-setup.ts",
  // Compiling the built library would add 100 MB to the heap that is measured.
  build: { external: ["**/dist/**"] },
  timeout: 0,
  // The monitor mostly waits, so it runs beside the others.
  workers: 3,
});
