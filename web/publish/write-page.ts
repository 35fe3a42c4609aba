// A published app, as one file or as the files of a site.
import type { StoredLayout } from "../shell/panels/layout.ts";
import { sizeText } from "../views/elements/size-text.ts";
import { PYODIDE_META } from "../worker/pyodide-url.ts";
import { toBase64 } from "./base64.ts";
import type { Gathered } from "./gathered.ts";
import { type Kit, type KitPart, partsFor } from "./kit.ts";
import { type Location, PUBLICATION_ID, type Publication } from "./publication.ts";

/** By this, a build tells a published page from any other file. */
export const GENERATOR: string = '<meta name="generator" content="Tickpad">';
/** A browser parses the whole page before it shows any of it. */
const MOST_PACKED_BYTES: number = 200_000_000;
const PIECE_BYTES: number = 3_000_000;

export interface NamedFile {
  readonly name: string;
  readonly content: Blob;
}

export interface App
  extends Pick<Gathered, "source" | "language" | "scripts" | "hasTypes">,
    Pick<Publication, "reloadAt"> {
  readonly title: string;
  readonly layout: StoredLayout | null;
  readonly files: readonly NamedFile[];
  readonly pyodideUrl?: string | undefined;
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

async function textIn(kit: Kit, name: string): Promise<string> {
  return (await kit.read((kit.parts[name] as KitPart).path)).text();
}

async function licencesOf({ language }: App, kit: Kit): Promise<string> {
  return (await textIn(kit, "licences")) + (language === "python" ? await textIn(kit, "python-licences") : "");
}

/** `put` says where some bytes will be, given a path that they could have. */
async function publicationOf(app: App, kit: Kit, put: (path: string, content: Blob) => Location): Promise<Publication> {
  const { source, language, layout, scripts, hasTypes, reloadAt } = app;
  const text = [source, ...scripts.map((script) => script.source), JSON.stringify(layout)].join("\n");
  const startOf = async ({ content }: NamedFile): Promise<string> =>
    String.fromCharCode(...new Uint8Array(await content.slice(0, 2).arrayBuffer()));
  const names = partsFor(kit, { text, language, hasTypes, starts: await Promise.all(app.files.map(startOf)) });
  const code = await Promise.all(names.map((name) => kit.read((kit.parts[name] as KitPart).path)));
  const parts = names.map((name, at) => {
    const { path, needs } = kit.parts[name] as KitPart;
    return [name, put(path, code[at] as Blob), needs] as const;
  });
  // The number keeps paths apart, and the rest is a name that any host can serve.
  const files = app.files.map(({ name, content }, at) => {
    const plain = name
      .replace(/^.*\//, "")
      .replace(/[^\w-]/g, "_")
      .slice(-60);
    return [name, put(`data/${at + 1}-${plain}.bin`, content)] as const;
  });
  return { source, language, layout, scripts, files, parts, reloadAt };
}

/** In JSON a `<` can only be inside a string, where its escape means the same. So no text can end its element. */
async function pageOf(app: App, kit: Kit, publication: Publication, rest: readonly BlobPart[]): Promise<Blob> {
  const { title, language, pyodideUrl = "" } = app;
  const packages = language === "python" ? `<meta name="${PYODIDE_META}" content="${escapeHtml(pyodideUrl)}">\n` : "";
  const start = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
${GENERATOR}
<meta http-equiv="Content-Security-Policy" content="object-src 'none'; base-uri 'none'; form-action 'none'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
${packages}<title>${escapeHtml(title)}</title>
<link rel="icon" href="data:,">
<style>body { margin: 0; font: 15px system-ui, sans-serif } body > p { margin: 30vh 24px 0; text-align: center }</style>
</head>
<body>
<noscript>This app needs JavaScript.</noscript>
<script type="application/json" id="${PUBLICATION_ID}">${JSON.stringify(publication).replaceAll("<", "\\u003c")}</script>
`;
  const end = `<script>${await textIn(kit, "boot")}\n</script>\n</body>\n</html>\n`;
  return new Blob([start, ...rest, end], { type: "text/html" });
}

/** By path. Every address in them is relative, so they work under any sub-path. */
export async function writeSite(app: App, kit: Kit): Promise<Map<string, Blob>> {
  const files = new Map<string, Blob>();
  const publication = await publicationOf(app, kit, (path, content) => {
    files.set(path, content);
    return path;
  });
  files.set("licences.txt", new Blob([await licencesOf(app, kit)]));
  return files.set("index.html", await pageOf(app, kit, publication, []));
}

export async function writeSingleFile(app: App, kit: Kit): Promise<Blob> {
  const contents: Blob[] = [];
  const publication = await publicationOf(app, kit, (_path, content) => contents.push(content) - 1);
  const elements: BlobPart[] = [`<template id="licences">\n${escapeHtml(await licencesOf(app, kit))}</template>\n`];
  let total = 0;
  for (const [number, content] of contents.entries()) {
    const packed = await new Response(content.stream().pipeThrough(new CompressionStream("gzip"))).blob();
    total += packed.size;
    if (total > MOST_PACKED_BYTES) {
      throw new Error(`One file can hold ${sizeText(MOST_PACKED_BYTES)} when compressed. Publish a site instead.`);
    }
    for (let start = 0; start < packed.size; start += PIECE_BYTES) {
      const bytes = new Uint8Array(await packed.slice(start, start + PIECE_BYTES).arrayBuffer());
      elements.push(new Blob([`<script type="application/gzip" data-part="${number}">${toBase64(bytes)}</script>\n`]));
    }
  }
  return pageOf(app, kit, publication, elements);
}
