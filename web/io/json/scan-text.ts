// Gives text to the scanner, and words its faults.

import { Expect, Fault, type JsonScanner, MOST_DEPTH } from "../../wasm/json/json-scanner.ts";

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

/** What people write by hand, or copy with the data. */
function causeOf(ahead: string, expected: Expect): string {
  if (/^\/[/*]/.test(ahead)) return " JSON has no comments.";
  if (ahead.startsWith("```")) return " Take out the lines of backticks around it.";
  const isAfterComma = (expected === Expect.Key && ahead[0] === "}") || (expected === Expect.Value && ahead[0] === "]");
  return isAfterComma ? " No comma may come before it." : "";
}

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
      return `It is not JSON: its line ${line} has ${found} in place of ${EXPECTED[scanner.expected]}.${causeOf(ahead ?? "", scanner.expected)}`;
    }
  }
}

export function scanPiece(scanner: JsonScanner, piece: string, isLast: boolean): void {
  checkScan(scanner, scanner.scan(piece, isLast));
}

export function checkScan(scanner: JsonScanner, fault: Fault): void {
  if (fault === Fault.None) return;
  // In JSON Lines, a row that is cut short shows as a fault on the next line.
  const { valueLine, line, root, expected } = scanner;
  const isInEarlierRow = valueLine < line && expected !== Expect.Value && (root.count > 1 || valueLine === line - 1);
  const origin = isInEarlierRow ? ` The value that starts on line ${valueLine} is still open.` : "";
  throw new Error(describeFault(scanner, fault) + origin);
}
