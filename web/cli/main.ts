#!/usr/bin/env node
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { DEFAULT_PORT, type Options, parseOptions, USAGE } from "./options.ts";
import { type SiteServer, serveSite } from "./site-server.ts";

// This file is built into dist/lib, beside dist/site.
const SITE: string = join(dirname(fileURLToPath(import.meta.url)), "..", "site");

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

async function run({ help, port }: Options): Promise<void> {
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

try {
  await run(parseOptions(process.argv.slice(2)));
} catch (error) {
  console.error(`tickpad: ${(error as Error).message}`);
  console.error('See "tickpad --help".');
  process.exitCode = 1;
}
