import { describeValue } from "../../engine/errors/describe-value.ts";
import { WIDGET_LIMITS } from "../../models/widget-data.ts";

/** A URL, or the bytes of a PNG, JPEG, GIF, WebP, AVIF, BMP, ICO or SVG file. */
export type ImageSource = string | ArrayBuffer | ArrayBufferView;

/** It travels with every change of its panel. */
const MOST_BYTES: number = 5_000_000;

/** How each kind of file starts, with a character for each byte. */
const SIGNATURES: Readonly<Record<string, (start: string) => boolean>> = {
  png: (start) => start.startsWith("\x89PNG"),
  jpeg: (start) => start.startsWith("\xff\xd8\xff"),
  gif: (start) => start.startsWith("GIF8"),
  webp: (start) => start.startsWith("RIFF") && start.startsWith("WEBP", 8),
  avif: (start) => start.startsWith("ftypavi", 4),
  bmp: (start) => start.startsWith("BM"),
  "x-icon": (start) => start.startsWith("\0\0\x01\0"),
  "svg+xml": (start) => /<svg[\s>]/.test(start),
};

/** As many arguments as a call can safely take. */
const BYTES_AT_ONCE: number = 8_192;

function dataUrlOf(bytes: Uint8Array, taker: string): string {
  let text = "";
  for (let start = 0; start < bytes.length; start += BYTES_AT_ONCE) {
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(start, start + BYTES_AT_ONCE));
  }
  const start = text.slice(0, BYTES_AT_ONCE);
  const kind = Object.entries(SIGNATURES).find(([, matches]) => matches(start))?.[0];
  if (kind !== undefined) return `data:image/${kind};base64,${btoa(text)}`;
  throw new TypeError(`The bytes of ${taker} are not those of a PNG, JPEG, GIF, WebP, AVIF, BMP, ICO or SVG file.`);
}

function urlOf(source: unknown, taker: string): string {
  const view = source instanceof ArrayBuffer ? new DataView(source) : source;
  if (typeof view !== "string" && !ArrayBuffer.isView(view))
    throw new TypeError(`${taker} takes a URL or bytes as its src, but got ${describeValue(source)}.`);
  // Base64 takes four characters for three bytes.
  const size = typeof view === "string" ? view.length * 0.75 : view.byteLength;
  if (size > MOST_BYTES) throw new RangeError(`${taker} takes an image of ${MOST_BYTES / 1e6} MB at most.`);
  return typeof view === "string" ? view : dataUrlOf(new Uint8Array(view.buffer, view.byteOffset, size), taker);
}

/** The URL, in pieces of which none is cut on its way to the page. */
export function imageSourceOf(source: unknown, taker: string): string[] {
  const url = urlOf(source, taker);
  const { text: most } = WIDGET_LIMITS;
  return Array.from({ length: Math.ceil(url.length / most) }, (_, index) =>
    url.slice(index * most, (index + 1) * most),
  );
}
