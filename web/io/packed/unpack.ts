// Takes a file out of gzip or ZIP.

import type { Job } from "../job.ts";
import { advise, Doubt, listed, type ReadReport } from "../reading/read-report.ts";
import { FileContent } from "../source/file-content.ts";
import { gunzip } from "./gunzip.ts";
import type { Sink } from "./slices.ts";
import { checkUnpackedSize } from "./unpacked-size.ts";
import type { ZipEntry } from "./zip/library.ts";

/** What macOS and Windows add to an archive. */
const LITTER = /(^|\/)(__MACOSX\/|\.[^/]+$|Thumbs\.db$|desktop\.ini$)/;
const MOST_OFFERED = 200;
/** A browser may keep a `Blob` on disk, but each one takes time to make. */
const PIECES_IN_PART = 64;

class Unpacked {
  private parts: Blob[] = [];
  private pieces: Uint8Array<ArrayBuffer>[] = [];

  constructor(private readonly job: Job) {}

  begin(keepsPieces: boolean, fractionOf: (size: number, packedBytes: number) => number): Sink {
    let size = 0;
    [this.parts, this.pieces] = [[], []];
    return (piece, packedBytes) => {
      size += piece.length;
      checkUnpackedSize(size, packedBytes);
      if (keepsPieces && this.pieces.push(piece) === PIECES_IN_PART) this.parts.push(new Blob(this.pieces.splice(0)));
      return this.job.pause(fractionOf(size, packedBytes));
    };
  }

  get content(): FileContent {
    return new FileContent(new Blob([...this.parts, ...this.pieces]));
  }
}

export async function unpackGzip(content: FileContent, job: Job): Promise<FileContent> {
  const unpacked = new Unpacked(job);
  await gunzip(content, (keepsPieces) => unpacked.begin(keepsPieces, (_, packedBytes) => packedBytes / content.size));
  return unpacked.content;
}

export async function unpackEntry(entry: ZipEntry, job: Job): Promise<FileContent> {
  checkUnpackedSize(entry.size, entry.packedSize);
  const unpacked = new Unpacked(job);
  await entry.unpack(unpacked.begin(true, (size) => size / entry.size));
  return unpacked.content;
}

/** The one that is named, or the only one, or the only one with the format's extension. */
export function chooseEntry(
  entries: readonly ZipEntry[],
  wanted: string | undefined,
  extensions: RegExp,
  { offers, guesses, notes }: ReadReport,
): ZipEntry {
  const files = entries.filter(({ name }) => !LITTER.test(name));
  const names = files.map(({ name }) => name);
  offers.entry = names.slice(0, MOST_OFFERED);
  if (files.length === 0) throw new Error("It is a ZIP archive with no files.");
  if (wanted !== undefined) {
    const [only, second] = files.filter(({ name }) => name.endsWith(`/${wanted}`));
    const named = entries.find(({ name }) => name === wanted) ?? (second === undefined ? only : undefined);
    if (named !== undefined) return named;
    throw new Error(
      `It has no file ${listed([wanted])}, which the option entry names. Its files are ${listed(names)}.`,
    );
  }
  const fitting = files.length === 1 ? files : files.filter(({ name }) => extensions.test(name.replace(/\.gz$/i, "")));
  const [chosen] = fitting;
  if (chosen === undefined || fitting.length > 1) {
    throw new Doubt(advise`It holds ${listed(names)}. Pass ${{ entry: chosen?.name ?? names[0] }} to choose one.`);
  }
  guesses.entry = chosen.name;
  const others = names.filter((name) => name !== chosen.name);
  if (others.length > 0) {
    notes.push(
      advise`Its file ${listed([chosen.name])} was read, and not ${listed(others)}. The option entry chooses.`,
    );
  }
  return chosen;
}
