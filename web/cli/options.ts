import { parseArgs } from "node:util";

export const DEFAULT_PORT: number = 4173;

export const USAGE: string = `Usage: tickpad [--port <number>]
       tickpad run <file> [options]

Serves the Tickpad workbench to this computer only. "tickpad run" runs a
script with no page, and has a --help of its own.

  -p, --port <number>  The port to listen on, or 0 for any free one.
                       The default is ${DEFAULT_PORT}, or the next that is free.
  -h, --help           Shows this text.`;

export interface Options {
  readonly help: boolean;
  /** Undefined when the user left the choice to the command. */
  readonly port: number | undefined;
}

/** Reads the command line. Throws a message for the user if it makes no sense. */
export function parseOptions(args: string[]): Options {
  const { values } = parseArgs({
    args,
    options: { port: { type: "string", short: "p" }, help: { type: "boolean", short: "h", default: false } },
  });
  const { port, help } = values;
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) <= 65_535)) {
    throw new Error(`--port needs a whole number from 0 to 65535, not "${port}".`);
  }
  return { help, port: port === undefined ? undefined : Number(port) };
}
