import type { ReadReport } from "../../io/reading/read-report.ts";
import type { ColumnHeader } from "../../models/grid/grid-data.ts";
import type { PageServices } from "../../shell/run/host-requests.ts";
import { runAside } from "../run/side-run.ts";
import { type ReadPlan, readingCall } from "./reading-line.ts";

const ROWS: number = 20;
const COLUMNS: number = 50;

export interface RowSample {
  readonly columns: readonly ColumnHeader[];
  /** Display text, one array for each column. */
  readonly cells: readonly (readonly (string | null)[])[];
  /** Of the whole table. */
  readonly rowCount: number;
  readonly columnCount: number;
}

/** It has rows, or else its report has a failure. */
export interface Outcome {
  readonly report: ReadReport;
  readonly rows?: RowSample;
}

export function failed(text: string): ReadReport {
  return { guesses: {}, offers: {}, notes: [], failure: { text, choices: [] } };
}

/** Runs the real reader, which gets this one file. */
export function readRows(content: Blob, plan: ReadPlan, signal: AbortSignal): Promise<Outcome> {
  return sampleOf(`const sample = ${readingCall("the file", plan)};`, { readFile: async () => content }, signal);
}

/** The first rows of the one table that a line makes, as the variable `sample`. */
export function sampleOf(line: string, services: Partial<PageServices>, signal: AbortSignal): Promise<Outcome> {
  signal.throwIfAborted();
  const { promise, resolve, reject } = Promise.withResolvers<Outcome>();
  let report: ReadReport = { guesses: {}, offers: {}, notes: [] };
  let all: RowSample["columns"] = [];
  const sandbox = runAside(line, services, (message) => {
    const columns = all.slice(0, COLUMNS);
    if (message.type === "fileRead") {
      report = JSON.parse(message.report);
    } else if (message.type === "panels") {
      all = message.panels[0]?.columns ?? [];
    } else if (message.type === "ran" && message.failure === null) {
      const viewport = { firstRow: 0, rowCount: ROWS, columns: columns.map(({ name }) => name), showsAllDigits: true };
      sandbox.send({ type: "subscribe", panel: "sample", viewport });
    } else if (message.type === "viewport") {
      const { cells, size } = message.content;
      resolve({ report, rows: { columns, cells, rowCount: size, columnCount: all.length } });
    } else if (message.type === "ran") {
      const text = message.failure?.message.replace(/^Line 1: /, "") ?? "";
      resolve({ report: report.failure === undefined ? failed(text) : report });
    } else if (message.type === "crashed") {
      resolve({ report: failed(message.reason) });
    }
  });
  signal.addEventListener("abort", () => reject(signal.reason));
  return promise.finally(() => sandbox.terminate());
}
