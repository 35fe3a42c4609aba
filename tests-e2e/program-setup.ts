import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** How to find a browser or a server, and how to get it. */
export interface ProgramSetup {
  readonly name: string;
  /** The environment variable that names its executable. */
  readonly setting: string;
  /** Where it may be, best first. */
  readonly paths: readonly string[];
  /** Each tells whether it succeeded. They are tried in order. */
  readonly installers: readonly (() => boolean)[];
}

export const isRoot = (): boolean => process.getuid?.() === 0;

/** Each place on PATH where one of the commands would be. */
export function onPath(...commands: string[]): string[] {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return commands.flatMap((command) => folders.map((folder) => join(folder, command)));
}

export function succeeds(command: string, ...args: string[]): boolean {
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  return spawnSync(command, args, { stdio: "inherit", env }).status === 0;
}

/** Installs the first of the packages that the system has. */
export function installWithApt(...packages: string[]): boolean {
  if (!existsSync("/usr/bin/apt-get")) return false;
  const aptGet = (...args: string[]): boolean =>
    isRoot() ? succeeds("apt-get", ...args) : succeeds("sudo", "apt-get", ...args);
  // One unreachable source fails the update, yet the others may well have the package.
  aptGet("update");
  return packages.some((name) => aptGet("install", "--yes", "--no-install-recommends", name, "fonts-dejavu-core"));
}

/** The path of a program: from its setting, from its usual places, or else newly installed. */
export function ensureProgram({ name, setting, paths, installers }: ProgramSetup): string {
  const chosen = process.env[setting];
  if (chosen) {
    if (!existsSync(chosen)) {
      throw new Error(`${setting} is set to ${chosen}, which does not exist.`);
    }
    return chosen;
  }
  const findInstalled = (): string | undefined => paths.find((path) => existsSync(path));
  if (findInstalled() === undefined) {
    console.log(`No ${name} was found. Installing one.`);
    installers.some((install) => install() && findInstalled() !== undefined);
  }
  const path = findInstalled();
  if (path === undefined) {
    throw new Error(`${name} could not be installed. Install it, and put it on PATH or set ${setting}.`);
  }
  return path;
}
