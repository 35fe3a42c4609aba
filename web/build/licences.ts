// The site and the library each carry the licences of the packages whose code is in them.

import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import type { Plugin, Rolldown } from "vite";
import { pythonNotices } from "./python-licences.ts";
import { ROOT } from "./root.ts";

const PACKAGE_FOLDER: RegExp = /^\0?(.*\/node_modules\/(?:@[^/]+\/)?[^/]+)\//;
const LICENCE_FILE: RegExp = /^(licen[sc]e|copying|notice|third-?party-?notice)/i;
const RULE: string = `\n\n${"=".repeat(100)}\n\n`;

interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly license?: string;
  readonly author?: string | { readonly name: string };
}

/** The folders of the packages that this process has bundled. Workers and one-file scripts are builds of their own. */
const bundled: Set<string> = new Set();

/** Those of them that a published page may have. */
const published: Set<string> = new Set();

function note(bundle: Rolldown.OutputBundle, isPublished: boolean = false): void {
  for (const id of Object.values(bundle).flatMap((file) => (file.type === "chunk" ? file.moduleIds : []))) {
    const folder = PACKAGE_FOLDER.exec(id.replaceAll("\\", "/"))?.[1];
    if (folder !== undefined) bundled.add(folder);
    if (folder !== undefined && isPublished) published.add(folder);
  }
}

async function noticeOf(folder: string): Promise<string> {
  const { name, version, license, author }: Manifest = JSON.parse(await readFile(join(folder, "package.json"), "utf8"));
  const entries = await readdir(folder, { withFileTypes: true });
  const files = entries.filter((entry) => entry.isFile() && LICENCE_FILE.test(entry.name));
  if (license === undefined && files.length === 0) throw new Error(`${name} is bundled, but states no licence.`);
  const texts = await Promise.all(files.map(async (file) => (await readFile(join(folder, file.name), "utf8")).trim()));
  if (texts.length === 0) texts.push(`The package has no licence file. See https://spdx.org/licenses/${license}.html`);
  const credit = author === undefined ? "" : `, by ${typeof author === "string" ? author : author.name}`;
  return [`${name} ${version} (${license ?? "see below"})${credit}`, ...texts].join("\n\n");
}

/** For a build whose output becomes part of another. */
export function noteLicences(isPublished: boolean = false): Plugin {
  return { name: "tickpad:note-licences", generateBundle: (_options, bundle): void => note(bundle, isPublished) };
}

/** For a published page, where packages that have the same text share it. The kernels hold parts of the compiler's library. */
export async function publishedLicences(): Promise<string> {
  const folders = [ROOT, join(ROOT, "node_modules/assemblyscript"), ...[...published].sort()];
  const titlesByText = new Map<string, string[]>();
  for (const notice of await Promise.all(folders.map(noticeOf))) {
    const [title = "", ...paragraphs] = notice.split("\n\n");
    const text = paragraphs.join("\n\n");
    titlesByText.set(text, [...(titlesByText.get(text) ?? []), title]);
  }
  return `${Array.from(titlesByText, ([text, titles]) => `${titles.join("\n")}\n\n${text}`).join(RULE)}\n`;
}

/** What follows those in a page that has Python. */
export async function publishedPythonLicences(): Promise<string> {
  return `${RULE.slice(1)}${(await pythonNotices()).join(RULE)}\n`;
}

/** Writes `licences.txt`. `others` names the packages that are in the output without being imported. */
export function writeLicences(...others: string[]): Plugin {
  return {
    name: "tickpad:write-licences",
    async generateBundle(_options: Rolldown.NormalizedOutputOptions, bundle: Rolldown.OutputBundle): Promise<void> {
      note(bundle);
      const folders = [...bundled, ...others.map((name) => join(ROOT, "node_modules", name))];
      const notices = new Set(await Promise.all(folders.map(noticeOf)));
      const source = `${[await noticeOf(ROOT), ...[...notices].sort(), ...(await pythonNotices())].join(RULE)}\n`;
      this.emitFile({ type: "asset", fileName: "licences.txt", source });
    },
  };
}
