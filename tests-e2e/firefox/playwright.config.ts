import { defineConfig } from "@playwright/test";
import base from "../../playwright.config.ts";

// Playwright only runs these tests. Its own WebDriver BiDi client sends commands that Firefox ESR does not have.
export default defineConfig({ ...base, testDir: ".", testIgnore: [], globalSetup: "./global-setup.ts", workers: 1 });
