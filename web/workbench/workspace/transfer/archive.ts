/** The export file: a ZIP archive, which is written and read as streams. docs/stored-formats.md describes it. */
import {
  BlobReader,
  BlobWriter,
  type Entry,
  type FileEntry,
  TextReader,
  ZipReader,
  ZipWriter,
} from "@zip.js/zip.js/lib/zip-core-custom.js";
import { sizeText } from "../../../views/elements/size-text.ts";
import type { WorkspaceFile } from "../file-store.ts";
import type { ShelvedTable } from "../table-shelf.ts";
import {
  type ExportedScript,
  type ExportedTable,
  MANIFEST_PATH,
  MAX_LISTED,
  readManifest,
  writeManifest,
} from "./manifest.ts";

const MAX_MANIFEST_BYTES: number = 100_000_000;
/** It holds even where the browser does not say how much room there is. */
const MAX_FILE_BYTES: number = 50_000_000_000;
/** A program that packs an export again may add entries of its own. */
const MAX_ENTRIES: number = 2 * MAX_LISTED;

export interface Archive {
  readonly scripts: readonly ExportedScript[];
  readonly files: readonly WorkspaceFile[];
  readonly tables: readonly ShelvedTable[];
}

export interface Progress {
  readonly signal: AbortSignal;
  report(fraction: number | null): void;
}

function sum(sizes: readonly number[]): number {
  return sizes.reduce((total, size) => total + size, 0);
}

/** Gives the options for each entry in turn, by which the entries add up to one bar. */
function meter(sizes: readonly number[], { signal, report }: Progress): (size: number) => object {
  const total = Math.max(1, sum(sizes));
  let next = 0;
  return (size) => {
    const start = next;
    next += size;
    return { signal, onprogress: (done: number): void => report(Math.min(1, (start + done) / total)) };
  };
}

export function bytesOf({ segments }: ShelvedTable): Blob {
  return new Blob(segments.map(({ content }) => content));
}

function tableOf({ name, changedAt, path, segments }: ExportedTable, bytes: Blob): ShelvedTable {
  if (sum(segments.map(([, size]) => size)) !== bytes.size)
    throw new Error(`Its ${path} is not as long as its segments.`);
  let end = 0;
  const cut = ([number, size]: readonly [number, number]): ShelvedTable["segments"][number] => {
    end += size;
    return { number, content: bytes.slice(end - size, end) };
  };
  return { name, changedAt, segments: segments.map(cut) };
}

export async function writeArchive({ scripts, files, tables }: Archive, progress: Progress): Promise<Blob> {
  // Not compressed: the largest files mostly are already, and the page would spend minutes on the others.
  const zip = new ZipWriter(new BlobWriter("application/zip"), { level: 0, useWebWorkers: false });
  const contents = new Map<string, Blob>();
  const pathFor = (folder: string, name: string, content: Blob): string => {
    // The number keeps paths apart, and the rest is a name that any system can unpack.
    const path = `${folder}/${contents.size + 1}-${name.replace(/[^\w.-]/g, "_").slice(-100)}`;
    contents.set(path, content);
    return path;
  };
  const manifest = writeManifest({
    scripts,
    files: files.map(({ name, addedAt, content }) => ({ name, addedAt, path: pathFor("files", name, content) })),
    tables: tables.map((table) => ({
      ...table,
      path: pathFor("tables", table.name, bytesOf(table)),
      segments: table.segments.map(({ number, content }) => [number, content.size]),
    })),
  });
  await zip.add(MANIFEST_PATH, new TextReader(manifest));
  const optionsFor = meter(
    Array.from(contents.values(), ({ size }) => size),
    progress,
  );
  for (const [path, content] of contents) await zip.add(path, new BlobReader(content), optionsFor(content.size));
  return zip.close();
}

async function entriesOf(file: Blob): Promise<Map<string, FileEntry>> {
  const zip = new ZipReader(new BlobReader(file), { checkCrc32: true, useWebWorkers: false });
  const entries: Entry[] = [];
  try {
    for await (const entry of zip.getEntriesGenerator()) {
      if (entries.push(entry) > MAX_ENTRIES) {
        break;
      }
    }
  } catch (cause) {
    throw new Error("It is not a ZIP archive, or it is cut short.", { cause });
  }
  if (entries.length > MAX_ENTRIES) {
    throw new Error(
      `It has more than ${MAX_ENTRIES.toLocaleString("en-US")} entries, which is the most for an import.`,
    );
  }
  return new Map(entries.flatMap((entry) => (entry.directory ? [] : [[entry.filename, entry]])));
}

function extract(entry: FileEntry, options: object): Promise<Blob> {
  return entry.getData(new BlobWriter(), options).catch((cause: unknown) => {
    throw new Error(`Its ${entry.filename} is damaged, or the browser has no room to unpack it.`, { cause });
  });
}

/**
 * Checks and unpacks the whole file, unless its data files come to more than `room` bytes. An error's message starts
 * a sentence about "it".
 */
export async function readArchive(file: Blob, room: number, progress: Progress): Promise<Archive> {
  const entries = await entriesOf(file);
  function entryAt(path: string): FileEntry {
    const entry = entries.get(path);
    if (entry === undefined) {
      throw new Error(`It is not a whole Tickpad workspace: it has no ${path}.`);
    }
    return entry;
  }
  // The library refuses an entry that unpacks to more than it declares.
  if (entryAt(MANIFEST_PATH).uncompressedSize > MAX_MANIFEST_BYTES) {
    throw new Error(`Its ${MANIFEST_PATH} is larger than ${sizeText(MAX_MANIFEST_BYTES)}.`);
  }
  const manifest = readManifest(await (await extract(entryAt(MANIFEST_PATH), {})).text());
  const sizes = [...manifest.files, ...manifest.tables].map(({ path }) => entryAt(path).uncompressedSize);
  if (sum(sizes) > MAX_FILE_BYTES) {
    throw new Error(`Its files take more than ${sizeText(MAX_FILE_BYTES)}, which is the most for an import.`);
  }
  if (sum(sizes) > room) {
    throw new Error(`Its files take ${sizeText(sum(sizes))}, and the browser gives this site ${sizeText(room)}.`);
  }
  const optionsFor = meter(sizes, progress);
  const contentAt = (path: string): Promise<Blob> => extract(entryAt(path), optionsFor(entryAt(path).uncompressedSize));
  const files: WorkspaceFile[] = [];
  const tables: ShelvedTable[] = [];
  for (const { name, addedAt, path } of manifest.files) files.push({ name, addedAt, content: await contentAt(path) });
  for (const table of manifest.tables) tables.push(tableOf(table, await contentAt(table.path)));
  return { scripts: manifest.scripts, files, tables };
}
