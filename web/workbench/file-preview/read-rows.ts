import type { ReadReport } from "../../io/reading/read-report.ts";
import type { ColumnHeader } from "../../models/grid/grid-data.ts";
import { HostRequests } from "../../shell/run/host-requests.ts";
import type { WorkerMessage } from "../../worker/protocol.ts";
import { Sandbox } from "../../worker/sandbox.ts";
import { SITE_CODE } from "../../worker/site-code.ts";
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

/** Runs the real reader in a sandbox of its own, which gets this one file and nothing else. */
export function readRows(content: Blob, plan: ReadPlan, signal: AbortSignal): Promise<Outcome> {
  signal.throwIfAborted();
  const { promise, resolve, reject } = Promise.withResolvers<Outcome>();
  const refuse = (): Promise<never> => Promise.reject(new Error("A preview only reads its file."));
  const services = {
    readFile: async (): Promise<Blob> => content,
    readScript: refuse,
    secret: refuse,
    saveFile: refuse,
    libraryCode: SITE_CODE.library,
  };
  let report: ReadReport = { guesses: {}, offers: {}, notes: [] };
  let all: RowSample["columns"] = [];
  const sandbox = new Sandbox(SITE_CODE, async (message: WorkerMessage): Promise<void> => {
    const columns = all.slice(0, COLUMNS);
    if (message.type === "request") {
      const answer = await new HostRequests(services).answer(message.request);
      sandbox.send({ type: "answer", requestId: message.requestId, answer });
    } else if (message.type === "fileRead") {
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
  sandbox.send({ type: "run", source: `const sample = ${readingCall("the file", plan)};` });
  return promise.finally(() => sandbox.terminate());
}
