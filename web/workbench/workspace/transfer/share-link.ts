/** The value of `share` in "#/new?share=…". docs/stored-formats.md describes it. */

import { sizeText } from "../../../views/elements/size-text.ts";
import { readStart } from "../blobs.ts";
import type { ScriptContent } from "../schema.ts";
import { excessOf } from "./json-shape.ts";
import { contentOf, isScriptContent } from "./script-content.ts";

const VERSION: number = 1;

/** Of the JSON, when it is not compressed. */
const MAX_BYTES: number = 1_000_000;

const DAMAGED: string = "The link is cut short or damaged. Ask for it again, and copy the whole of it.";

function toBase64Url(bytes: Uint8Array): string {
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function fromBase64Url(text: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(text.replaceAll("-", "+").replaceAll("_", "/")), (letter) => letter.charCodeAt(0));
}

/** Rejects, with a message for the user, if the script is too long. */
export async function encodeShare(script: ScriptContent): Promise<string> {
  const json = new Blob([JSON.stringify(contentOf(script))]);
  if (json.size > MAX_BYTES) {
    throw new Error(`A link holds at most ${sizeText(MAX_BYTES)} of script. Export the workspace instead.`);
  }
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  return `${VERSION}.${toBase64Url(new Uint8Array(packed))}`;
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
export async function decodeShare(share: string): Promise<ScriptContent> {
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
  const script = parse(unpacked);
  if (!isScriptContent(script)) {
    throw new Error(DAMAGED);
  }
  return contentOf(script);
}
