// Where a build goes. It replaces only what an earlier build wrote.
import { createHash } from "node:crypto";
import { mkdir, open, readdir, readFile, rm, stat } from "node:fs/promises";
import { dirname, join, relative, sep } from "node:path";
import { GENERATOR } from "../../publish/write-page.ts";
import { replaceFile } from "../replace-file.ts";

/** docs/stored-formats.md describes it. */
const RECORD: string = ".tickpad-build.json";
const RECORD_VERSION: number = 1;
/** A file manager leaves the first behind, and a folder that is published by Git has the others. */
const BYSTANDER: RegExp = /(^|\/)\.DS_Store$|^\.git(\/|$)/;
const HEAD_BYTES: number = 200;

type Hashes = Readonly<Record<string, string>>;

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

async function isPublishedPage(path: string): Promise<boolean> {
  const file = await open(path);
  const { buffer } = await file.read(Buffer.alloc(HEAD_BYTES)).finally(() => file.close());
  return buffer.includes(GENERATOR);
}

/** Gives the files of the earlier build that is there. It throws if anything else is. */
export async function checkOutput(out: string): Promise<string[]> {
  const found = await stat(out).catch(() => undefined);
  if (found === undefined) return [];
  const refuse = (reason: string): never => {
    throw new Error(`${out} ${reason}, so nothing was written. Choose another --out.`);
  };
  if (isSingleFile(out))
    return found.isFile() && (await isPublishedPage(out)) ? [] : refuse("is there already, and is no published page");
  if (!found.isDirectory()) refuse("is a file, and not a folder");
  const [names, hashes] = await Promise.all([filesIn(out), recordIn(out)]);
  for (const name of names) {
    if (!Object.hasOwn(hashes, name)) refuse(`holds ${name}, which no build wrote`);
    if (name !== RECORD && hashes[name] !== hashOf(await readFile(join(out, name))))
      refuse(`holds ${name}, which has changed since it was built`);
  }
  return names;
}

export async function writeInto(path: string, content: Blob): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  await replaceFile(path, content);
}

/** The page comes after all that it needs, and the earlier build's files go last. */
export async function writeFolder(
  out: string,
  files: ReadonlyMap<string, Blob>,
  earlier: readonly string[],
): Promise<void> {
  const hashes: Record<string, string> = {};
  for (const [name, content] of files) {
    hashes[name] = hashOf(new Uint8Array(await content.arrayBuffer()));
    await writeInto(join(out, name), content);
  }
  for (const name of earlier) if (!files.has(name) && name !== RECORD) await rm(join(out, name));
  await writeInto(join(out, RECORD), new Blob([JSON.stringify({ version: RECORD_VERSION, files: hashes }, null, 2)]));
}
