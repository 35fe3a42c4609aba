// Where a build goes. It replaces only what an earlier build wrote.
import { createHash } from "node:crypto";
import { mkdir, readdir, readFile, rm, stat } from "node:fs/promises";
import { dirname, join, relative, sep } from "node:path";
import { GENERATOR } from "../../publish/write-page.ts";
import { replaceFile } from "../replace-file.ts";

/** docs/stored-formats.md describes it. */
const RECORD: string = ".tickpad-build.json";
const RECORD_VERSION: number = 1;
/** A file manager leaves the first behind, and a folder that is published by Git has the others. */
const BYSTANDER: RegExp = /(^|\/)\.DS_Store$|^\.git(\/|$)/;
const ARCHIVE: RegExp = /\.(zip|tar|t?gz)$/i;

type Hashes = Readonly<Record<string, string>>;

/** The files that are in a folder before a build. */
export interface Occupants {
  readonly built: readonly string[];
  /** Those that no build wrote, such as a host's CNAME. */
  readonly foreign: readonly string[];
}

const NO_OCCUPANTS: Occupants = { built: [], foreign: [] };

/** It counts as wrong usage. */
export class RefusedOutput extends Error {
  constructor(out: string, reason: string) {
    super(`${out} ${reason}, so nothing was written. Choose another --out.`);
  }
}

function hashOf(bytes: Uint8Array): string {
  return createHash("sha256").update(bytes).digest("hex");
}

export function isSingleFile(out: string): boolean {
  return /\.html?$/i.test(out);
}

async function recordIn(folder: string): Promise<Hashes> {
  try {
    const { version, files } = JSON.parse(await readFile(join(folder, RECORD), "utf8"));
    return version === RECORD_VERSION ? { ...files, [RECORD]: "" } : {};
  } catch {
    return {};
  }
}

async function filesIn(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true });
  return entries
    .filter((entry) => !entry.isDirectory())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).split(sep).join("/"))
    .filter((name) => !BYSTANDER.test(name));
}

function sealOf(hash: string): string {
  return `<!-- tickpad build ${hash} -->\n`;
}

function checkPage(out: string, page: Buffer): void {
  if (!page.includes(GENERATOR)) throw new RefusedOutput(out, "is there already, and is no published page");
  const end = page.length - sealOf(hashOf(new Uint8Array())).length;
  if (page.subarray(end).toString() !== sealOf(hashOf(page.subarray(0, end))))
    throw new RefusedOutput(out, "has changed since it was built, or was not written by a build");
}

/** It throws unless the output is missing, empty or an earlier build whose files are as they were written. */
export async function checkOutput(out: string): Promise<Occupants> {
  const found = await stat(out).catch(() => undefined);
  if (ARCHIVE.test(out)) throw new RefusedOutput(out, "names an archive, and a build is a folder or an .html file");
  if (found === undefined) return NO_OCCUPANTS;
  if (isSingleFile(out)) {
    checkPage(out, found.isFile() ? await readFile(out) : Buffer.alloc(0));
    return NO_OCCUPANTS;
  }
  if (!found.isDirectory()) throw new RefusedOutput(out, "is a file, and not a folder");
  const [names, hashes] = await Promise.all([filesIn(out), recordIn(out)]);
  const built = names.filter((name) => Object.hasOwn(hashes, name));
  const foreign = names.filter((name) => !Object.hasOwn(hashes, name));
  if (!built.includes(RECORD) && foreign.length > 0)
    throw new RefusedOutput(out, `holds ${foreign[0]}, which no build wrote`);
  for (const name of built) {
    if (name !== RECORD && hashes[name] !== hashOf(await readFile(join(out, name))))
      throw new RefusedOutput(out, `holds ${name}, which has changed since it was built`);
  }
  return { built, foreign };
}

/** Whether they are the same, or one is a folder of the other. Some file systems ignore case. */
function collide(one: string, other: string): boolean {
  const [a, b] = [`${one.toLowerCase()}/`, `${other.toLowerCase()}/`];
  return a.startsWith(b) || b.startsWith(a);
}

async function writeInto(path: string, content: Blob): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  await replaceFile(path, content);
}

/** Its last line has the hash of the rest, by which a later build knows that nobody has edited it. */
export async function writePage(out: string, page: Blob): Promise<void> {
  await writeInto(out, new Blob([page, sealOf(hashOf(new Uint8Array(await page.arrayBuffer())))]));
}

/** The page comes after all that it needs, and the earlier build's files go last. */
export async function writeFolder(
  out: string,
  files: ReadonlyMap<string, Blob>,
  { built, foreign }: Occupants,
): Promise<void> {
  const obstacle = foreign.find((name) => [...files.keys()].some((other) => collide(name, other)));
  if (obstacle !== undefined)
    throw new RefusedOutput(out, `holds ${obstacle}, which no build wrote and this one would replace`);
  const hashes: Record<string, string> = {};
  for (const [name, content] of files) {
    hashes[name] = hashOf(new Uint8Array(await content.arrayBuffer()));
    await writeInto(join(out, name), content);
  }
  for (const name of built) if (!files.has(name) && name !== RECORD) await rm(join(out, name));
  await writeInto(join(out, RECORD), new Blob([JSON.stringify({ version: RECORD_VERSION, files: hashes }, null, 2)]));
}
