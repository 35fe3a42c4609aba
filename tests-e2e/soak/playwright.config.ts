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
  // The monitor mostly waits, so it runs beside the engine's two. The wall runs alone: on a busy machine its cycles
  // come late and take more rows at once, and the peak of memory is then that of the longest wait.
  workers: 3,
  projects: [
    { name: "together", grepInvert: /@alone/, teardown: "alone" },
    { name: "alone", grep: /@alone/ },
  ],
});
