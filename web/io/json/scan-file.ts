// Gives a file to the scanner, a piece at a time.

import { Fault, type JsonScanner } from "../../wasm/json/json-scanner.ts";
import { advise, Doubt } from "../reading/read-report.ts";
import { MOST_HELD_BYTES, MOST_HELD_MEGABYTES } from "../reading/text-limits.ts";
import type { FileContent } from "../source/file-content.ts";
import { checkScan } from "./scan-text.ts";

export const PIECE_BYTES: number = 2 ** 18;

/** JSON starts with an ASCII character, so UTF-16 shows even without a byte-order mark. */
async function markedEncoding(content: FileContent): Promise<string | undefined> {
  const [first, second] = await content.read(0, 2);
  if (first === 0xef && second === 0xbb) return "utf-8";
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  return (first === 0xfe && second === 0xff) || first === 0 ? "utf-16be" : undefined;
}

/** Scans up to the first character that is not valid, to learn its line. */
function refuseEncoding(scanner: JsonScanner, bytes: Uint8Array, encoding: string, isLast: boolean): never {
  const text = new TextDecoder(encoding).decode(bytes);
  // The piece may start with the end of a character.
  scanner.scan(/^\ufffd{0,3}([^\ufffd]*)/.exec(text)?.[1] ?? "", false);
  const advice = isLast
    ? "It may have been cut short."
    : advise`Pass its encoding, as in ${{ encoding: "windows-1252" }}.`;
  throw new Doubt(advise`Its line ${scanner.line} is not valid ${encoding.toUpperCase()}. ${advice}`);
}

/** A token that is cut is scanned again from its start. Doubling keeps those scans from adding up to its square. */
function nextPieceBytes({ keptBytes, line }: JsonScanner): number {
  if (keptBytes > MOST_HELD_BYTES) {
    throw new Error(`The value that reaches its line ${line} is longer than ${MOST_HELD_MEGABYTES} MB.`);
  }
  return Math.max(PIECE_BYTES, Math.min(keptBytes, MOST_HELD_BYTES - keptBytes));
}

/**
 * A piece as UTF-8. If it is that already, the decoder gets only its two ends, which may be parts of characters or a
 * byte-order mark, and the scanner checks the rest.
 */
function transcode(decoder: TextDecoder, bytes: Uint8Array, isLast: boolean): Uint8Array[] {
  const decoded = (part: Uint8Array): Uint8Array => new TextEncoder().encode(decoder.decode(part, { stream: !isLast }));
  const isAscii = (byte: number): boolean => byte < 0x80;
  const start = decoder.encoding === "utf-8" ? bytes.findIndex(isAscii) + 1 : 0;
  if (start === 0) return [decoded(bytes)];
  const end = bytes.findLastIndex(isAscii) + 1;
  return [decoded(bytes.subarray(0, start)), bytes.subarray(start, end), decoded(bytes.subarray(end))];
}

/** Scans a file from its start, and calls `afterPiece` with the part that is done, until that gives true. */
export async function scanFile(
  scanner: JsonScanner,
  content: FileContent,
  encoding: string | undefined,
  afterPiece: (fraction: number) => Promise<unknown>,
): Promise<void> {
  const decoder = new TextDecoder((await markedEncoding(content)) ?? encoding, { fatal: true });
  for (let start = 0, isLast = false; !isLast; ) {
    const bytes = await content.read(start, start + nextPieceBytes(scanner));
    start += bytes.byteLength;
    isLast = bytes.byteLength === 0;
    let parts: Uint8Array[];
    try {
      parts = transcode(decoder, bytes, isLast);
    } catch {
      refuseEncoding(scanner, bytes, decoder.encoding, isLast);
    }
    const fault = scanner.scanBytes(parts, isLast);
    if (fault === Fault.NotUtf8) refuseEncoding(scanner, bytes, decoder.encoding, isLast);
    checkScan(scanner, fault);
    if ((await afterPiece(Math.min(1, start / content.size))) === true) return;
  }
}
