// Reads a bounded part of a file, whatever its size.

import { readStart, type StreamStart } from "../workspace/blobs.ts";
import { failed, type Outcome, readRows } from "./read-rows.ts";
import { type ReadPlan, unpackedName } from "./reading-line.ts";

/** A file up to this size is read whole. Of a larger one, the start is read if that can stand alone. */
const WHOLE_BYTES: number = 20_000_000;
const START_BYTES: number = 2_000_000;
/** A workbook is slower to read, and must be at hand whole even for its first rows. */
const WORKBOOK = { wholeBytes: 1_000_000, mostBytes: 200_000_000, start: "A:1000" } as const;
const TEXT_BYTES: number = 4_000;
const LINE_ENDS: readonly number[] = [10, 13];

export interface FileSample extends Outcome {
  readonly isWhole: boolean;
  /** The start of a text file that gave no rows. */
  readonly text?: string | undefined;
}

async function signatureOf(content: Blob): Promise<string> {
  return String.fromCharCode(...new Uint8Array(await content.slice(0, 2).arrayBuffer()));
}

async function unpackedStart(content: Blob, limit: number): Promise<StreamStart> {
  const isGzip = (await signatureOf(content)) === "\x1f\x8b";
  return readStart(isGzip ? content.stream().pipeThrough(new DecompressionStream("gzip")) : content.stream(), limit);
}

function wholeLines(bytes: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> {
  const end = bytes.findLastIndex((byte) => LINE_ENDS.includes(byte)) + 1 || bytes.length;
  // In little-endian UTF-16 the line end has a second byte.
  return bytes.subarray(0, bytes[0] === 0xff ? end + (end % 2) : end);
}

async function readStartAsText(content: Blob): Promise<string | undefined> {
  const { bytes = undefined } = await unpackedStart(content, TEXT_BYTES).catch(() => ({}) as Partial<StreamStart>);
  return bytes === undefined || bytes.includes(0) ? undefined : new TextDecoder().decode(bytes);
}

async function readPart(name: string, content: Blob, plan: ReadPlan, signal: AbortSignal): Promise<FileSample> {
  const { reader, options } = plan;
  const isWorkbook = reader === "readExcel";
  if (content.size <= (isWorkbook ? WORKBOOK.wholeBytes : WHOLE_BYTES))
    return { ...(await readRows(content, plan, signal)), isWhole: true };
  // What lies at the end is not in the part.
  const { skipLastLines: _, ...others } = options;
  if (isWorkbook && content.size <= WORKBOOK.mostBytes) {
    const start = { reader, options: { range: WORKBOOK.start, ...others } };
    return { ...(await readRows(content, start, signal)), isWhole: "range" in options };
  }
  const isLines = reader === "readCsv" || /\.(jsonl|ndjson)$/i.test(unpackedName(name));
  if (!isLines || (await signatureOf(content)) === "PK")
    return { report: failed("It is too large to preview as a table."), isWhole: false };
  const { bytes } = await unpackedStart(content, START_BYTES);
  return { ...(await readRows(new Blob([wholeLines(bytes)]), { reader, options: others }, signal)), isWhole: false };
}

/** It never rejects. */
export async function sampleFile(
  name: string,
  content: Blob,
  plan: ReadPlan,
  signal: AbortSignal,
): Promise<FileSample> {
  const sample = await readPart(name, content, plan, signal).catch(
    (error: Error): FileSample => ({ report: failed(error.message || "It could not be read."), isWhole: false }),
  );
  return sample.rows === undefined ? { ...sample, text: await readStartAsText(content) } : sample;
}
