import { parseArgs } from "node:util";

export const DEFAULT_PORT: number = 4173;

export const USAGE: string = `Usage: tickpad [--port <number>]
       tickpad run <file>    Runs a script with no page.
       tickpad dev <file>    Serves a script's app while you write it.
       tickpad build <file>  Publishes that app, as a site or as one file.

Alone, it serves the Tickpad workbench to this computer only. Each of the
others has a --help of its own.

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
  return { help: values.help, port: portOf(values.port) };
}

export function portOf(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new Error(`--port needs a whole number from 0 to 65535, not "${text}".`);
}
