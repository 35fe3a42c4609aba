import { parseArgs } from "node:util";
import { toDurationNanos } from "../../time/duration.ts";
import { pyodidePlaceOf } from "../pyodide-option.ts";
import { scriptAmong } from "../script-file.ts";
import type { Job } from "./job.ts";

export const RUN_USAGE: string = `Usage: tickpad run <file> [options]

Runs a TypeScript, JavaScript or Python (.py) script with no page. It ends when
the script has finished and nothing ticks, at the first failure, or on Ctrl+C.
The files that the script names are relative to the script.

  --for <duration>      Ends after this long at the latest: 30s, 5m or PT1H.
  --clock manual        Makes that time pass at once, from 2024-01-01T00:00Z.
  --print <name>        Prints that variable's table at the end.
  --save <name>=<file>  Writes it at the end, in the format of the extension.
  --store <folder>      Keeps stored tables there. Else they end with the run.
  --pyodide-url <url>   The URL or folder of a Pyodide distribution, from which
                        Python loads packages such as NumPy.
  -h, --help            Shows this text.

--print and --save may be repeated. The exit status is 0, or 1 if the script
or a table failed, or 2 for wrong usage, or what Python's sys.exit is given.`;

const UNIT_NANOS: Readonly<Record<string, number>> = { ms: 1e6, s: 1e9, m: 6e10, h: 3.6e12, d: 8.64e13 };

function nanosOf(text: string): bigint {
  const [, count, unit = ""] = /^(\d{1,12}(?:\.\d+)?)(ms|[smhd])$/.exec(text) ?? [];
  try {
    const nanos =
      count === undefined ? toDurationNanos(text) : BigInt(Math.round(Number(count) * (UNIT_NANOS[unit] ?? 0)));
    if (nanos >= 0n) return nanos;
  } catch {
    // Its own message would speak of a script's ways to write one.
  }
  throw new Error(`--for needs a duration such as 30s, 5m or PT1H, not "${text}".`);
}

function savingOf(text: string): Job["saved"][number] {
  const [, name, path] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  if (name !== undefined && path !== undefined) return { name, path };
  throw new Error(`--save needs a variable and a file, as in totals=totals.csv, not "${text}".`);
}

/** Null asks for help. It throws a message for the user if the arguments make no sense. */
export function parseRunOptions(args: string[]): Omit<Job, "source"> | null {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      for: { type: "string" },
      clock: { type: "string", default: "real" },
      print: { type: "string", multiple: true, default: [] },
      save: { type: "string", multiple: true, default: [] },
      store: { type: "string" },
      "pyodide-url": { type: "string" },
      help: { type: "boolean", short: "h" },
    },
  });
  if (values.help) return null;
  const file = scriptAmong(positionals);
  if (values.clock !== "real" && values.clock !== "manual")
    throw new Error(`--clock is real or manual, not "${values.clock}".`);
  if (values.store === "") throw new Error("--store needs a folder.");
  return {
    file,
    store: values.store,
    pyodideUrl: pyodidePlaceOf(values["pyodide-url"], file),
    isManual: values.clock === "manual",
    forNanos: values.for === undefined ? undefined : nanosOf(values.for),
    printed: values.print,
    saved: values.save.map(savingOf),
  };
}
