#!/usr/bin/env node
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { DEFAULT_PORT, type Options, parseOptions, USAGE } from "./options.ts";
import { STATUS } from "./run/job.ts";
import { runCommand } from "./run/run-command.ts";
import { type SiteServer, serveSite } from "./site-server.ts";

// This file is built into dist/lib, beside dist/site.
const HERE: string = dirname(fileURLToPath(import.meta.url));
const SITE: string = join(HERE, "..", "site");

const PORTS_TO_TRY: number = 20;

/** Saved scripts belong to an origin, port included, so the choice is predictable rather than random. */
async function serveOnFirstFree(firstPort: number, lastPort: number): Promise<SiteServer> {
  for (let port = firstPort; port <= lastPort; port++) {
    try {
      return await serveSite(SITE, port);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EADDRINUSE") {
        throw new Error(`Cannot listen on port ${port}: ${(error as Error).message}`);
      }
    }
  }
  const taken = firstPort === lastPort ? `Port ${firstPort} is` : `Ports ${firstPort} to ${lastPort} are`;
  throw new Error(`${taken} already in use. Choose another with --port, or use --port 0 for any.`);
}

async function serve({ help, port }: Options): Promise<void> {
  if (help) {
    console.log(USAGE);
    return;
  }
  if (!existsSync(join(SITE, "index.html"))) {
    throw new Error(`There is no built site in ${SITE}. Run "npm run build" first.`);
  }
  const { url } = await serveOnFirstFree(port ?? DEFAULT_PORT, port ?? DEFAULT_PORT + PORTS_TO_TRY - 1);
  console.log(`Tickpad is running at ${url}`);
  console.log("Press Ctrl+C to stop.");
}

const [command, ...rest] = process.argv.slice(2);
const isRun = command === "run";
try {
  if (isRun) process.exitCode = await runCommand(rest, join(HERE, "run-thread.js"));
  else await serve(parseOptions(process.argv.slice(2)));
} catch (error) {
  console.error(`tickpad: ${(error as Error).message}`);
  console.error(`See "tickpad${isRun ? " run" : ""} --help".`);
  process.exitCode = isRun ? STATUS.usage : STATUS.failed;
}
