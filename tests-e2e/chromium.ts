import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";

// Not "chromium-browser": on Ubuntu that can be a stub that only asks for a snap.
const COMMANDS: readonly string[] = ["chromium", "google-chrome", "google-chrome-stable"];

function findInstalled(): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = COMMANDS.flatMap((command) => folders.map((folder) => join(folder, command)));
  return [...onPath, chromium.executablePath()].find((path) => existsSync(path));
}

function succeeds(command: string, ...args: string[]): boolean {
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  return spawnSync(command, args, { stdio: "inherit", env }).status === 0;
}

function installWithPlaywright(): boolean {
  const cli = createRequire(import.meta.url).resolve("@playwright/test/cli");
  // Installing the system's libraries as well takes root.
  const withLibraries = process.getuid?.() === 0 ? ["--with-deps"] : [];
  return succeeds(process.execPath, cli, "install", "--no-shell", ...withLibraries, "chromium");
}

function installWithApt(): boolean {
  const aptGet = (...args: string[]): boolean =>
    process.getuid?.() === 0 ? succeeds("apt-get", ...args) : succeeds("sudo", "apt-get", ...args);
  // One unreachable source fails the update, yet the others may well have the package.
  aptGet("update");
  return aptGet("install", "--yes", "--no-install-recommends", "chromium", "fonts-dejavu-core");
}

/** The path of a Chromium: from `TICKPAD_CHROMIUM`, on PATH, among Playwright's own, or else newly installed. */
export function ensureChromium(): string {
  const setting = process.env.TICKPAD_CHROMIUM;
  if (setting) {
    if (!existsSync(setting)) {
      throw new Error(`TICKPAD_CHROMIUM is set to ${setting}, which does not exist.`);
    }
    return setting;
  }
  if (findInstalled() === undefined) {
    console.log("No Chromium was found. Installing one.");
    if (!installWithPlaywright() && process.platform === "linux") {
      installWithApt();
    }
  }
  const path = findInstalled();
  if (path === undefined) {
    throw new Error("Chromium could not be installed. Install it, and put it on PATH or set TICKPAD_CHROMIUM.");
  }
  return path;
}
