/** The value of `share` in "#/new?share=…". docs/stored-formats.md describes it. */

import * as v from "valibot";
import type { ScriptText } from "../../../engine/host.ts";
import { LIMITS } from "../../../models/limits.ts";
import { list, type Schema, shape, text, where } from "../../../models/schemas.ts";
import { fromBase64, toBase64 } from "../../../publish/base64.ts";
import type { NamedFile } from "../../../publish/write-page.ts";
import { sizeText } from "../../../views/elements/size-text.ts";
import { readStart } from "../blobs.ts";
import { MAX_NAME_LENGTH } from "../names.ts";
import type { ScriptContent } from "../schema.ts";
import { excessOf } from "./json-shape.ts";
import { asTypeScript, contentOf, isScriptContent } from "./script-content.ts";

/** Version 1 has only the script. */
const VERSION: number = 3;

/** The last version without a language. A TypeScript script's link has it, so that earlier releases open that too. */
const TYPESCRIPT_VERSION: number = 2;

/** Of the JSON, when it is not compressed. */
const MAX_BYTES: number = 1_000_000;

const DAMAGED: string = "The link is cut short or damaged. Ask for it again, and copy the whole of it.";

/** Of the files in a link. In base 64 they take a third more. */
export const MAX_FILE_BYTES: number = 500_000;
const MAX_CARRIED: number = 200;

/** What a link holds. */
export interface Shared extends ScriptContent {
  /** Whether it opens as an app, and not in the editor. */
  readonly isApp: boolean;
  /** They are in the script's language. */
  readonly imports: readonly ScriptText[];
  readonly files: readonly NamedFile[];
}

interface Extras {
  readonly isApp: boolean;
  readonly imports: readonly ScriptText[];
  readonly files: readonly { readonly name: string; readonly base64: string }[];
}

const named = (length: number): Schema<string> => where(text(length), (name) => name !== "");
const distinct = <Item extends { readonly name: string }>(item: Schema<Item>): Schema<readonly Item[]> =>
  where(list(item, MAX_CARRIED), (items) => new Set(items.map(({ name }) => name)).size === items.length);
const EXTRAS: Schema<Extras> = shape<Extras>({
  isApp: v.boolean(),
  imports: distinct(shape<ScriptText>({ name: named(MAX_NAME_LENGTH), source: text(Infinity) })),
  files: distinct(shape<Extras["files"][number]>({ name: named(LIMITS.name), base64: text(Infinity) })),
});

function toBase64Url(bytes: Uint8Array): string {
  return toBase64(bytes).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function fromBase64Url(text: string): Uint8Array<ArrayBuffer> {
  return fromBase64(text.replaceAll("-", "+").replaceAll("_", "/"));
}

/** Rejects, with a message for the user, if that is too much. */
export async function encodeShare(shared: ScriptContent & Partial<Shared>): Promise<string> {
  const { isApp = false, imports = [], files = [] } = shared;
  if (
    files.reduce((total, { content }) => total + content.size, 0) > MAX_FILE_BYTES ||
    files.length + imports.length > MAX_CARRIED
  ) {
    throw new Error(
      `A link holds at most ${sizeText(MAX_FILE_BYTES)} of files, and ${MAX_CARRIED} files and imports. Use Publish instead.`,
    );
  }
  const carried = await Promise.all(
    files.map(async ({ name, content }) => ({ name, base64: toBase64(new Uint8Array(await content.arrayBuffer())) })),
  );
  const extras: Extras = { isApp, imports: imports.map(({ name, source }) => ({ name, source })), files: carried };
  const { language, ...content } = contentOf(shared);
  const [version, ofLanguage] = language === "python" ? [VERSION, { language }] : [TYPESCRIPT_VERSION, {}];
  const json = new Blob([JSON.stringify({ ...content, ...ofLanguage, ...extras })]);
  if (json.size > MAX_BYTES) {
    throw new Error(`A link holds at most ${sizeText(MAX_BYTES)}. Export the workspace or use Publish instead.`);
  }
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  return `${version}.${toBase64Url(new Uint8Array(packed))}`;
}

/** Null if it is beyond the limit. */
async function unpack(payload: string): Promise<string | null> {
  const stream = new Blob([fromBase64Url(payload)]).stream().pipeThrough(new DecompressionStream("deflate"));
  const { bytes, isWhole } = await readStart(stream, MAX_BYTES);
  return isWhole ? new TextDecoder("utf-8", { fatal: true }).decode(bytes) : null;
}

function parse(json: string): unknown {
  const excess = excessOf(json);
  if (excess !== undefined) {
    throw new Error(`The link ${excess}, which is the most that a link may hold.`);
  }
  try {
    return JSON.parse(json);
  } catch (cause) {
    throw new Error(DAMAGED, { cause });
  }
}

/** Rejects with a message for the user. */
export async function decodeShare(share: string): Promise<Shared> {
  const [, version, payload = ""] = /^([1-9]\d{0,5})\.(.*)$/s.exec(share) ?? [];
  if (Number(version) > VERSION) {
    throw new Error(`The link is of version ${version}, from a newer Tickpad. This one reads version ${VERSION}.`);
  }
  const unpacked = await unpack(payload).catch((cause: unknown) => {
    throw new Error(DAMAGED, { cause });
  });
  if (unpacked === null) {
    throw new Error(`The link unpacks to more than ${sizeText(MAX_BYTES)}, which is the most that a link may hold.`);
  }
  const script = Number(version) > TYPESCRIPT_VERSION ? parse(unpacked) : asTypeScript(parse(unpacked));
  const extras = version === "1" ? { isApp: false, imports: [], files: [] } : script;
  if (!isScriptContent(script) || !v.is(EXTRAS, extras)) {
    throw new Error(DAMAGED);
  }
  try {
    const files = extras.files.map(({ name, base64 }) => ({ name, content: new Blob([fromBase64(base64)]) }));
    return { ...contentOf(script), isApp: extras.isApp, imports: extras.imports, files };
  } catch (cause) {
    throw new Error(DAMAGED, { cause });
  }
}
