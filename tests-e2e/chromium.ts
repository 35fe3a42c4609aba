import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";

// The headless shell comes first, as it opens a page with a third less work.
// Not "chromium-browser": on Ubuntu that can be a stub that only asks for a snap.
const COMMANDS: readonly string[] = ["chromium-headless-shell", "chromium", "google-chrome", "google-chrome-stable"];

function findInstalled(): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = COMMANDS.flatMap((command) => folders.map((folder) => join(folder, command)));
  return [...onPath, chromium.executablePath()].find((path) => existsSync(path));
}

const isRoot = (): boolean => process.getuid?.() === 0;

function succeeds(command: string, ...args: string[]): boolean {
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  return spawnSync(command, args, { stdio: "inherit", env }).status === 0;
}

function installWithPlaywright(): boolean {
  const cli = createRequire(import.meta.url).resolve("@playwright/test/cli");
  // Installing the system's libraries as well takes root.
  const withLibraries = isRoot() ? ["--with-deps"] : [];
  return succeeds(process.execPath, cli, "install", "--no-shell", ...withLibraries, "chromium");
}

function installWithApt(): boolean {
  if (!existsSync("/usr/bin/apt-get")) return false;
  const aptGet = (...args: string[]): boolean =>
    isRoot() ? succeeds("apt-get", ...args) : succeeds("sudo", "apt-get", ...args);
  // One unreachable source fails the update, yet the others may well have the package.
  aptGet("update");
  return ["chromium-headless-shell", "chromium"].some((name) =>
    aptGet("install", "--yes", "--no-install-recommends", name, "fonts-dejavu-core"),
  );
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
    // Root takes the system's package, which is quicker. Others download one, which needs no password.
    const installers = isRoot() ? [installWithApt, installWithPlaywright] : [installWithPlaywright, installWithApt];
    installers.some((install) => install() && findInstalled() !== undefined);
  }
  const path = findInstalled();
  if (path === undefined) {
    throw new Error("Chromium could not be installed. Install it, and put it on PATH or set TICKPAD_CHROMIUM.");
  }
  return path;
}
