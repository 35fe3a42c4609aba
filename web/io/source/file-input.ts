import type { Job } from "../job.ts";
import { chooseEntry, unpackEntry, unpackGzip } from "../packed/unpack.ts";
import type { ReadReport } from "../reading/read-report.ts";
import type { FileContent } from "./file-content.ts";

const WORKBOOK_ADVICE = "It is an Excel workbook, which readExcel reads.";

/** A kind of file that its first bytes give away, and what to do with one. */
const SIGNATURES = [
  { kind: "parquet", start: "PAR1", advice: "It is a Parquet file, which readParquet reads." },
  { kind: "arrow", start: "ARROW1\0", advice: "It is an Arrow file, which readArrow reads." },
  { kind: "arrow", start: "\xff\xff\xff\xff", advice: "It is an Arrow stream, which readArrow reads." },
  { kind: "workbook", start: "PK\x03\x04", advice: WORKBOOK_ADVICE },
  { kind: "workbook", start: "\xd0\xcf\x11\xe0", advice: WORKBOOK_ADVICE },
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

export type FileKind = "text" | "workbook" | "arrow" | "parquet";

export interface FileFormat {
  readonly kind: FileKind;
  /** Tells its files from the others in an archive. */
  readonly extensions: RegExp;
}

async function startOf(content: FileContent): Promise<string> {
  return String.fromCharCode(...(await content.read(0, 64)));
}

async function outOfGzip(content: FileContent, job: Job): Promise<FileContent> {
  return (await startOf(content)).startsWith("\x1f\x8b") ? unpackGzip(content, job) : content;
}

/** A workbook is a ZIP archive too, and stays whole. */
async function outOfZip(
  content: FileContent,
  format: FileFormat,
  entry: string | undefined,
  job: Job,
  report: ReadReport,
): Promise<FileContent> {
  const start = await startOf(content);
  const isZip = start.startsWith("PK\x03\x04") || start.startsWith("PK\x05\x06");
  const entries = isZip ? await (await import("../packed/zip/library.ts")).listZip(content) : [];
  const has = (pattern: RegExp): boolean => entries.some(({ name }) => pattern.test(name));
  if (has(/^mimetype$/) && has(/^content\.xml$/))
    throw new Error("It is an OpenDocument file. Save it as .xlsx or CSV.");
  if (isZip && !has(/^xl\/[^/]+\.(xml|bin)$/i)) {
    return outOfGzip(await unpackEntry(chooseEntry(entries, entry, format.extensions, report), job), job);
  }
  if (entry !== undefined) throw new Error("It is no ZIP archive of files, so the option entry names nothing.");
  return content;
}

/** Undoes gzip and ZIP, and refuses a file that is plainly of another kind. */
export async function unpack(
  stored: FileContent,
  format: FileFormat,
  entry: string | undefined,
  job: Job,
  report: ReadReport,
): Promise<FileContent> {
  const { kind } = format;
  const content = await outOfZip(await outOfGzip(stored, job), format, entry, job, report);
  const start = await startOf(content);
  const signature = SIGNATURES.find((known) => start.startsWith(known.start));
  // A heading may begin with the same letters, but no text goes on with a control character.
  const isText = signature?.kind === "parquet" && start.charCodeAt(4) !== 0x15;
  if (signature !== undefined && signature.kind !== kind && !isText) throw new Error(signature.advice);
  if (HTML_START.test(start))
    throw new Error(
      "It is a web page. The link may lead to a page about the file. If a spreadsheet opens it, save it there as .xlsx.",
    );
  return content;
}
