import type { ColumnHeader, WorkerMessage } from "../../../worker/protocol.ts";
import { Sandbox } from "../../../worker/sandbox.ts";
import { HostRequests } from "../../run/host-requests.ts";
import { readStart, type StreamStart } from "../blobs.ts";
import { formatOf } from "../reading-line.ts";

/** How much is read of a format whose first lines can stand alone, and of one that is read whole or not at all. */
const LINES_BYTES: number = 256_000;
const WHOLE_BYTES: number = 20_000_000;
const TEXT_BYTES: number = 4_000;

const ROWS: number = 20;
const COLUMNS: number = 50;
const LINE_FEED: number = 10;

export interface RowSample {
  readonly columns: readonly ColumnHeader[];
  /** Display text, one array for each column. */
  readonly cells: readonly (readonly (string | null)[])[];
}

/** What a file starts with: its rows, or else its text, or neither. */
export interface FileSample {
  readonly note: string;
  readonly rows?: RowSample;
  readonly text?: string | undefined;
}

async function unpackedStart(content: Blob, limit: number): Promise<StreamStart> {
  const [first, second] = new Uint8Array(await content.slice(0, 2).arrayBuffer());
  const isGzip = first === 0x1f && second === 0x8b;
  return readStart(isGzip ? content.stream().pipeThrough(new DecompressionStream("gzip")) : content.stream(), limit);
}

function wholeLines(bytes: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> {
  const end = bytes.lastIndexOf(LINE_FEED) + 1 || bytes.length;
  // In little-endian UTF-16 the line feed has a second byte.
  return bytes.subarray(0, bytes[0] === 0xff ? end + (end % 2) : end);
}

/** Runs the real reader in a sandbox of its own, which gets this one file and nothing else. */
function readRows(name: string, content: Blob, signal: AbortSignal): Promise<RowSample> {
  signal.throwIfAborted();
  const { promise, resolve, reject } = Promise.withResolvers<RowSample>();
  const refuse = (): Promise<never> => Promise.reject(new Error("A preview only reads its file."));
  const services = { readFile: async (): Promise<Blob> => content, secret: refuse, saveFile: refuse };
  let columns: RowSample["columns"] = [];
  const sandbox = new Sandbox(async (message: WorkerMessage): Promise<void> => {
    if (message.type === "request") {
      const answer = await new HostRequests(services).answer(message.request);
      sandbox.send({ type: "answer", requestId: message.requestId, answer });
    } else if (message.type === "panels") {
      columns = message.panels[0]?.columns.slice(0, COLUMNS) ?? [];
    } else if (message.type === "ran" && message.failure === null) {
      const viewport = { firstRow: 0, rowCount: ROWS, columns: columns.map(({ name }) => name), showsAllDigits: true };
      sandbox.send({ type: "subscribe", panel: "sample", viewport });
    } else if (message.type === "viewport") {
      resolve({ columns, cells: message.content.cells });
    } else if (message.type === "ran") {
      reject(new Error(message.failure?.message.replace(/^Line 1: /, "")));
    } else if (message.type === "crashed") {
      reject(new Error(message.reason));
    }
  });
  signal.addEventListener("abort", () => reject(signal.reason));
  // A name that looks like an address would be fetched.
  const plainName = JSON.stringify(name.replaceAll(":", " "));
  sandbox.send({ type: "run", source: `const sample = await ${formatOf(name).reader}(${plainName});` });
  return promise.finally(() => sandbox.terminate());
}

/** Reads a bounded part of the file, whatever its size. It never rejects. */
export async function sampleFile(name: string, content: Blob, signal: AbortSignal): Promise<FileSample> {
  const { isText, isLines } = formatOf(name);
  let text: string | undefined;
  try {
    const { bytes, isWhole } = await unpackedStart(content, isLines ? LINES_BYTES : WHOLE_BYTES);
    const start = bytes.subarray(0, TEXT_BYTES);
    text = isText && !start.includes(0) ? new TextDecoder().decode(start) : undefined;
    if (!isWhole && !isLines) {
      return { note: "The file is too large to preview as a table.", text };
    }
    const rows = await readRows(name, new Blob([isWhole ? bytes : wholeLines(bytes)]), signal);
    return { note: isWhole ? "First rows" : "First rows. The types are those of the file's start.", rows };
  } catch (error) {
    return { note: (error as Error).message || "The file could not be read.", text };
  }
}
