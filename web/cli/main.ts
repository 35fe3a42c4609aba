#!/usr/bin/env node
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { loadTemporal } from "../time/loaded-temporal.ts";
import { DEFAULT_PORT, type Options, parseOptions, USAGE } from "./options.ts";
import { STATUS } from "./run/job.ts";
import { onFirstFreePort, serveSite } from "./site-server.ts";

// This file is built into dist/lib, beside dist/site.
const HERE: string = dirname(fileURLToPath(import.meta.url));
const SITE: string = join(HERE, "..", "site");

async function serve({ help, port }: Options): Promise<void> {
  if (help) {
    console.log(USAGE);
    return;
  }
  if (!existsSync(join(SITE, "index.html"))) {
    throw new Error(`There is no built site in ${SITE}. Run "npm run build" first.`);
  }
  const { url } = await onFirstFreePort(port, DEFAULT_PORT, (each) => serveSite(SITE, each));
  console.log(`Tickpad is running at ${url}`);
  console.log("Press Ctrl+C to stop.");
}

/** Each resolves with its exit status, and throws for wrong usage. */
const COMMANDS: ReadonlyMap<string, (args: string[]) => Promise<number>> = new Map([
  [
    "run",
    async (args: string[]) => (await import("./run/run-command.ts")).runCommand(args, join(HERE, "run-thread.js")),
  ],
  ["dev", async (args: string[]) => (await import("./publish/dev-command.ts")).devCommand(args, SITE)],
  ["build", async (args: string[]) => (await import("./publish/build-command.ts")).buildCommand(args, SITE)],
]);

const [name = "", ...rest] = process.argv.slice(2);
const command = COMMANDS.get(name);
try {
  if (command === undefined) await serve(parseOptions(process.argv.slice(2)));
  else process.exitCode = await loadTemporal().then(() => command(rest));
} catch (error) {
  console.error(`tickpad: ${(error as Error).message}`);
  console.error(`See "tickpad${command ? ` ${name}` : ""} --help".`);
  process.exitCode = command ? STATUS.usage : STATUS.failed;
}
