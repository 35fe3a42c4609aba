// A workbook of any of Excel's formats, as the library reads it.

import { readXls, readXlsb, readXlsx, type Sheet, streamXlsxRows, type Workbook } from "hucre/xlsx";
import { checkUnpackedSize } from "../packed/unpacked-size.ts";
import { listZip } from "../packed/zip/library.ts";
import type { FileContent } from "../source/file-content.ts";
import { BYTES_PER_BINARY_BYTE, checkWeight, MOST_BYTES_PER_XML_BYTE, weightOf } from "./heap-weight.ts";
import { sheetSizesOf } from "./sheet-sizes.ts";

const MEGABYTE: number = 2 ** 20;
/** The library reads a sheet with its formats in one go, which holds up the cycles. A larger one is streamed without. */
const MOST_BYTES_AT_ONCE: number = 8 * MEGABYTE;
/** Of all that is not streamed: the shared strings, and the sheets of the binary formats. */
const MOST_HELD_MEGABYTES = 128;
const MOST_SHEET_MEGABYTES = 2000;
const SHEET_PART = /^xl\/worksheets\/[^/]+\.xml$/i;
const MEDIA_PART = /^xl\/(media|embeddings)\//i;

type DateSystem = "auto" | "1904";

export interface SheetInfo {
  readonly name: string;
  readonly isHidden: boolean;
}

export interface SheetRow {
  /** From 0. */
  readonly index: number;
  readonly values: readonly unknown[];
}

export interface SheetContent {
  readonly rows: Iterable<SheetRow> | AsyncIterable<SheetRow>;
  /** Formats, formulas and merged cells. A large sheet has none. */
  readonly details?: Pick<Sheet, "cells" | "merges"> | undefined;
}

export interface OpenWorkbook {
  readonly sheets: readonly SheetInfo[];
  /** When day 0 of its dates is. */
  readonly epochMillis: number;
  /** The most that reading it may take of the JavaScript heap. */
  readonly room: number;
  read(index: number, dateSystem?: DateSystem): Promise<SheetContent>;
}

/** The library's messages are about XML and records. */
function explain(cause: unknown): Error {
  const { name, message } = cause as Error;
  if (name === "EncryptedFileError")
    return new Error("It is a workbook with a password. Save a copy without one.", { cause });
  return new Error(`It is a workbook that is damaged, or of a kind that cannot be read: ${message}`, { cause });
}

function attempt<Result>(work: Promise<Result>): Promise<Result> {
  return work.catch((cause: unknown) => Promise.reject(explain(cause)));
}

async function* streamed(bytes: Uint8Array, sheet: number, dateSystem: DateSystem): AsyncGenerator<SheetRow> {
  try {
    yield* streamXlsxRows(bytes, { sheet, dateSystem });
  } catch (cause) {
    throw explain(cause);
  }
}

function contentOf(sheet: Sheet | undefined): SheetContent {
  return { rows: sheet?.rows.map((values, index) => ({ index, values })) ?? [], details: sheet };
}

function epochOf({ dateSystem }: Workbook): number {
  return dateSystem === "1904" ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 31);
}

/** For the formats that the library reads only whole. */
async function opened(room: number, readWhole: (dateSystem: DateSystem) => Promise<Workbook>): Promise<OpenWorkbook> {
  const workbook = await attempt(readWhole("auto"));
  return {
    sheets: workbook.sheets.map(({ name, hidden, veryHidden }) => ({ name, isHidden: Boolean(hidden || veryHidden) })),
    epochMillis: epochOf(workbook),
    room,
    read: async (index, dateSystem) => contentOf((dateSystem ? await readWhole(dateSystem) : workbook).sheets[index]),
  };
}

function checkSize(bytes: number, mostMegabytes: number, what: string): void {
  if (bytes > mostMegabytes * MEGABYTE)
    throw new RangeError(
      `It has more than ${mostMegabytes.toLocaleString("en-US")} MB ${what}, which is the limit. Save it as CSV.`,
    );
}

export async function openWorkbook(content: FileContent, room: number): Promise<OpenWorkbook> {
  const [first] = await content.read(0, 1);
  const readAll = (): Promise<Uint8Array> => content.read(0, content.size);
  if (first === 0xd0) {
    checkSize(content.size, MOST_HELD_MEGABYTES, "in Excel's old format");
    checkWeight(content.size * BYTES_PER_BINARY_BYTE, room);
    const bytes = await readAll();
    const isLocked = new TextDecoder("utf-16le").decode(bytes).includes("EncryptedPackage");
    return opened(room, (dateSystem) => (isLocked ? readXlsx(bytes) : readXls(bytes, { dateSystem })));
  }

  const parts = (await listZip(content)).filter(({ name }) => !MEDIA_PART.test(name));
  const sizeOf = (isSheet: boolean): number =>
    parts.reduce((sum, { name, size }) => sum + (SHEET_PART.test(name) === isSheet ? size : 0), 0);
  checkUnpackedSize(sizeOf(true) + sizeOf(false), content.size);
  checkSize(sizeOf(false), MOST_HELD_MEGABYTES, "of texts and other parts once unpacked");
  checkSize(sizeOf(true), MOST_SHEET_MEGABYTES, "of cells once unpacked");
  // The library believes a size, unless it is 0.
  if (parts.some(({ size, packedSize }) => size === 0 && packedSize > 16))
    throw explain(new Error("a part has no size."));
  const mayNotFit = sizeOf(false) * MOST_BYTES_PER_XML_BYTE > room / 2;
  const weight = mayNotFit ? await weightOf(parts.filter(({ name }) => !SHEET_PART.test(name))) : room / 2;
  checkWeight(weight, room);
  const mostAtOnce = Math.min(MOST_BYTES_AT_ONCE, (room - weight) / MOST_BYTES_PER_XML_BYTE);
  const bytes = await readAll();
  if (parts.some(({ name }) => /^xl\/workbook\.bin$/i.test(name)))
    return opened(room, (dateSystem) => readXlsb(bytes, { dateSystem }));

  const sheets: SheetInfo[] = [];
  const note = ({ name, hidden, veryHidden }: { name: string; hidden?: boolean; veryHidden?: boolean }): boolean =>
    sheets.push({ name, isHidden: Boolean(hidden || veryHidden) }) < 0;
  const epochMillis = epochOf(await attempt(readXlsx(bytes, { sheets: note })));
  const sizes = await sheetSizesOf(parts);
  const read = async (index: number, dateSystem: DateSystem = "auto"): Promise<SheetContent> => {
    const stream = { rows: streamed(bytes, index, dateSystem) };
    if ((sizes[index] ?? sizeOf(true)) > mostAtOnce) return stream;
    return readXlsx(bytes, { sheets: [index], readStyles: true, dateSystem }).then(
      (workbook) => contentOf(workbook.sheets[0]),
      // It refuses a sheet with a stray cell in a far corner, and some whose drawings it does not know.
      () => stream,
    );
  };
  return { sheets, epochMillis, room, read };
}
