import { FileContent } from "./file-content.ts";
import type { Job } from "./job.ts";

/** A kind of file that its first bytes give away, and what to do with one. */
const SIGNATURES = [
  { kind: "parquet", start: "PAR1", advice: "It is a Parquet file, which readParquet reads." },
  { kind: "arrow", start: "ARROW1\0", advice: "It is an Arrow file, which readArrow reads." },
  { kind: "arrow", start: "\xff\xff\xff\xff", advice: "It is an Arrow stream, which readArrow reads." },
  {
    kind: "other",
    start: "PK\x03\x04",
    advice: "It is a ZIP archive or an Excel workbook. Unpack it, or save it as CSV.",
  },
  { kind: "other", start: "\xd0\xcf\x11\xe0", advice: "It is an Excel workbook. Save it as CSV." },
  { kind: "other", start: "%PDF-", advice: "It is a PDF document." },
  { kind: "other", start: "\x89PNG", advice: "It is a PNG image." },
  { kind: "other", start: "\xff\xd8\xff", advice: "It is a JPEG image." },
  { kind: "other", start: "BZh91AY&SY", advice: "It is compressed with bzip2. Unpack it, or use gzip." },
  { kind: "other", start: "\xfd7zXZ\0", advice: "It is compressed with xz. Unpack it, or use gzip." },
  { kind: "other", start: "7z\xbc\xaf\x27\x1c", advice: "It is a 7-Zip archive. Unpack it." },
  { kind: "other", start: "SQLite format 3\0", advice: "It is an SQLite database." },
  { kind: "other", start: "\x28\xb5\x2f\xfd", advice: "It is compressed with Zstandard. Unpack it, or use gzip." },
] as const;

const HTML_START = /^(\xef\xbb\xbf)?\s*<(!doctype html|html[\s>])/i;

export type FileKind = "text" | "arrow" | "parquet";

async function startOf(content: FileContent): Promise<string> {
  return String.fromCharCode(...(await content.read(0, 64)));
}

async function gunzip(content: FileContent, job: Job): Promise<FileContent> {
  const parts: Blob[] = [];
  const reader = content.stream().pipeThrough(new DecompressionStream("gzip")).getReader();
  const read = (): Promise<ReadableStreamReadResult<Uint8Array<ArrayBuffer>>> =>
    reader.read().catch((cause: unknown) => {
      throw new Error("It is a gzip file that is cut short or damaged.", { cause });
    });
  for (let piece = await read(); !piece.done; piece = await read()) {
    parts.push(new Blob([piece.value]));
    await job.pause(null);
  }
  return new FileContent(new Blob(parts));
}

/** Undoes gzip, and refuses a file that is plainly of another kind. */
export async function unpack(stored: FileContent, kind: FileKind, job: Job): Promise<FileContent> {
  const content = (await startOf(stored)).startsWith("\x1f\x8b") ? await gunzip(stored, job) : stored;
  const start = await startOf(content);
  const signature = SIGNATURES.find((known) => start.startsWith(known.start));
  // A heading may begin with the same letters, but no text goes on with a control character.
  const isText = signature?.kind === "parquet" && start.charCodeAt(4) !== 0x15;
  if (signature !== undefined && signature.kind !== kind && !isText) throw new Error(signature.advice);
  if (HTML_START.test(start)) throw new Error("It is a web page. The link may lead to a page about the file.");
  return content;
}
