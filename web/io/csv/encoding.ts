import { type CsvScanner, Tally } from "../../wasm/csv/csv-scanner.ts";
import { advise, Doubt, type ReadReport } from "../reading/read-report.ts";
import type { FileContent } from "../source/file-content.ts";

const SAMPLE_BYTES = 4096;

const LETTER_SAMPLE_BYTES: number = 2 ** 22;
/** An accented letter, in the case that its place in a word calls for. */
const LETTER_IN_WORD =
  /(?<=[A-Za-z])[ß-öø-ÿšžœ]|[ß-öø-ÿšžœ](?=[a-z])|(?<![a-z])[À-ÖØ-ÞŠŽŒ](?=[A-Za-z])|(?<=[A-Z]{2})[À-ÖØ-Þ]/g;
/** The quotes, dashes and euro sign of Windows-1252, where they belong. In Mac Roman these bytes are letters. */
const MARK_IN_TEXT =
  /[A-Za-z]’(s|t|d|m|ll|re|ve)\b|\b[A-Za-z]’[A-Za-z]|s’(?![a-z])|(?<![A-Za-z])[‘“€]|[”…™](?![A-Za-z])|[–—](?![a-z])/g;

/** What Windows-1252 makes of Mac Roman's letters, where no text would have it. Its dashes and quotes prove nothing. */
const MISPLACED = /[\x81\x8d\x8f\x90\x9d]|(?<=[a-z])[ŽŸŠŒ]|(?<=[A-Za-z])[ˆ˜ƒ‡‰‹›](?=[a-z])|\r(?!\n|$)/;

const MARKS = [
  { start: "\xef\xbb\xbf", name: "utf-8" },
  { start: "\xff\xfe", name: "utf-16le" },
  { start: "\xfe\xff", name: "utf-16be" },
] as const;

export interface Encoding {
  /** As `TextDecoder` spells it. */
  readonly name: string;
  /** The length of the byte-order mark. */
  readonly offset: number;
  /** Whether the user named it, so that no other is to be tried. */
  readonly isChosen: boolean;
}

/** A file's byte-order mark outranks the option. With neither, it is UTF-16 if its zeros say so, and else UTF-8. */
export async function detectEncoding(content: FileContent, chosen: string | undefined): Promise<Encoding> {
  const sample = await content.read(0, SAMPLE_BYTES);
  const start = String.fromCharCode(...sample.subarray(0, 3));
  const mark = MARKS.find((known) => start.startsWith(known.start));
  if (mark !== undefined) return { name: mark.name, offset: mark.start.length, isChosen: false };
  if (chosen !== undefined) return { name: new TextDecoder(chosen).encoding, offset: 0, isChosen: true };
  return { name: unmarkedUtf16(sample) ?? "utf-8", offset: 0, isChosen: false };
}

/** In any language, delimiters, digits and line ends have a zero byte, and always on the same side. */
function unmarkedUtf16(sample: Uint8Array): string | undefined {
  const zerosAt = (side: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === side).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.max(even, odd) < Math.max(2, sample.length / 40, 4 * Math.min(even, odd))) return undefined;
  const name = odd > even ? "utf-16le" : "utf-16be";
  // Text that is padded with NUL has its zeros anywhere, but next to no line end.
  const hasLineEnd = (text: string): boolean => /[\r\n]/.test(text);
  return hasLineEnd(new TextDecoder(name).decode(sample)) || !hasLineEnd(new TextDecoder().decode(sample))
    ? name
    : undefined;
}

/** Mac Roman has its accented letters where Windows-1252 has rare signs, and rare signs where that has its letters. */
async function looksLikeMacRoman(content: FileContent): Promise<boolean> {
  const bytes = await content.read(0, LETTER_SAMPLE_BYTES);
  const [mac = "", windows = ""] = ["macintosh", "windows-1252"].map((name) =>
    new TextDecoder(name).decode(bytes, { stream: true }),
  );
  const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  return (
    MISPLACED.test(windows) &&
    count(mac, LETTER_IN_WORD) > count(windows, LETTER_IN_WORD) + count(windows, MARK_IN_TEXT)
  );
}

/**
 * Judges a file that has been read as UTF-8, with its stray bytes as Windows-1252. Gives the encoding to read it
 * again with if most of it is in another, since then what passed for UTF-8 did so by chance.
 */
export async function reviewEncoding(
  encoding: Encoding,
  scanner: CsvScanner,
  content: FileContent,
  report: ReadReport,
): Promise<Encoding | undefined> {
  const strays = scanner.tally(Tally.Strays);
  if (strays === 0) return undefined;
  const line = scanner.tally(Tally.FirstStrayLine);
  if (encoding.isChosen) throw new Error(`Its line ${line} is not UTF-8 text. Name its encoding, or name none.`);
  if (scanner.tally(Tally.CrowdedStrays) > Math.max(1, strays / 4)) {
    throw new Doubt(
      advise`Its line ${line} is not UTF-8 text, and does not look like Windows-1252. Pass its encoding, such as
        ${{ encoding: "windows-1251" }} or ${{ encoding: "shift_jis" }}.`,
    );
  }
  const sequences = scanner.tally(Tally.Sequences);
  const isMostlyStrays = sequences < strays && encoding.offset === 0;
  const isMac = isMostlyStrays && (await looksLikeMacRoman(content));
  const [name, rival] = isMac ? ["macintosh", "windows-1252"] : ["windows-1252", "macintosh"];
  report.guesses.encoding = name;
  report.notes.push(
    advise`Its line ${line} is not UTF-8, and was read as ${isMac ? "Mac Roman" : "Windows-1252"}. If letters look wrong,
      pass its encoding, such as ${{ encoding: rival }} or ${{ encoding: "windows-1250" }}.`,
  );
  return isMac || (isMostlyStrays && sequences > 0) ? { name, offset: 0, isChosen: true } : undefined;
}
