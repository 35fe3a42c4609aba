// Gives text to the scanner, and words its faults.

import { Expect, Fault, type JsonScanner, MOST_DEPTH } from "../../wasm/json-scanner.ts";
import type { FileContent } from "../file-content.ts";
import { MOST_HELD_BYTES, MOST_HELD_MEGABYTES } from "../text-limits.ts";

export const PIECE_BYTES: number = 2 ** 18;

const QUOTED_BYTES = 24;

const EXPECTED: Readonly<Record<Expect, string>> = {
  [Expect.Value]: "a value",
  [Expect.ValueOrEnd]: 'a value or "]"',
  [Expect.Key]: "a key in double quotes",
  [Expect.KeyOrEnd]: 'a key in double quotes or "}"',
  [Expect.Colon]: '":"',
  [Expect.CommaOrBracket]: '"," or "]"',
  [Expect.CommaOrBrace]: '"," or "}"',
};

function describeFault(scanner: JsonScanner, fault: Fault): string {
  const { line } = scanner;
  const [ahead] = scanner.textAhead(QUOTED_BYTES).split(/[\p{Cc}\ufffd]/u);
  switch (fault) {
    case Fault.CutShort:
      return `It is cut short: it ends on line ${line}, in the middle of a value.`;
    case Fault.ControlInString:
      return `Its line ${line} has a string that is not closed, or that holds a raw tab or control character: ${ahead}`;
    case Fault.BadEscape:
      return `Its line ${line} has a string with a backslash that starts no escape: ${ahead}`;
    case Fault.TooDeep:
      return `Its line ${line} nests values more than ${MOST_DEPTH} deep.`;
    default: {
      const found = ahead ? `\`${ahead}\`` : "a control character";
      return `It is not JSON: its line ${line} has ${found} in place of ${EXPECTED[scanner.expected]}.`;
    }
  }
}

export function scanPiece(scanner: JsonScanner, piece: string, isLast: boolean): void {
  const fault = scanner.scan(piece, isLast);
  if (fault === Fault.None) return;
  // In JSON Lines, a row that is cut short shows as a fault on the next line.
  const { valueLine, line, root, expected } = scanner;
  const isInEarlierRow = valueLine < line && expected !== Expect.Value && (root.count > 1 || valueLine === line - 1);
  const origin = isInEarlierRow ? ` The value that starts on line ${valueLine} is still open.` : "";
  throw new Error(describeFault(scanner, fault) + origin);
}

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
  const advice = isLast ? "It may have been cut short." : 'Pass its encoding, as in { encoding: "windows-1252" }.';
  throw new Error(`Its line ${scanner.line} is not valid ${encoding.toUpperCase()}. ${advice}`);
}

/** A token that is cut is scanned again from its start. Doubling keeps those scans from adding up to its square. */
function nextPieceBytes({ keptBytes, line }: JsonScanner): number {
  if (keptBytes > MOST_HELD_BYTES) {
    throw new Error(`The value that reaches its line ${line} is longer than ${MOST_HELD_MEGABYTES} MB.`);
  }
  return Math.max(PIECE_BYTES, Math.min(keptBytes, MOST_HELD_BYTES - keptBytes));
}

/** Scans a file from its start, and calls `afterPiece` with the part that is done. */
export async function scanFile(
  scanner: JsonScanner,
  content: FileContent,
  encoding: string | undefined,
  afterPiece: (fraction: number) => Promise<void>,
): Promise<void> {
  const decoder = new TextDecoder((await markedEncoding(content)) ?? encoding, { fatal: true });
  for (let start = 0, isLast = false; !isLast; ) {
    const bytes = await content.read(start, start + nextPieceBytes(scanner));
    start += bytes.byteLength;
    isLast = bytes.byteLength === 0;
    let piece: string;
    try {
      piece = decoder.decode(bytes, { stream: !isLast });
    } catch {
      refuseEncoding(scanner, bytes, decoder.encoding, isLast);
    }
    scanPiece(scanner, piece, isLast);
    await afterPiece(Math.min(1, start / content.size));
  }
}
