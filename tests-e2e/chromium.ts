import { createRequire } from "node:module";
import { chromium } from "@playwright/test";
import { ensureProgram, installWithApt, isRoot, onPath, succeeds } from "./program-setup.ts";

// The headless shell comes first, as it opens a page with a third less work.
// Not "chromium-browser": on Ubuntu that can be a stub that only asks for a snap.
const COMMANDS: readonly string[] = ["chromium-headless-shell", "chromium", "google-chrome", "google-chrome-stable"];

function installWithPlaywright(): boolean {
  const cli = createRequire(import.meta.url).resolve("@playwright/test/cli");
  // Installing the system's libraries as well takes root.
  const withLibraries = isRoot() ? ["--with-deps"] : [];
  return succeeds(process.execPath, cli, "install", "--no-shell", ...withLibraries, "chromium");
}

function installPackage(): boolean {
  return installWithApt("chromium-headless-shell", "chromium");
}

/** The path of a Chromium: from `TICKPAD_CHROMIUM`, on PATH, among Playwright's own, or else newly installed. */
export function ensureChromium(): string {
  return ensureProgram({
    name: "Chromium",
    setting: "TICKPAD_CHROMIUM",
    paths: [...onPath(...COMMANDS), chromium.executablePath()],
    // Root takes the system's package, which is quicker. Others download one, which needs no password.
    installers: isRoot() ? [installPackage, installWithPlaywright] : [installWithPlaywright, installPackage],
  });
}
