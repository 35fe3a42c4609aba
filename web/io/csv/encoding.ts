const SAMPLE_BYTES = 4096;

/** How other kinds of file start, with each byte read as one character. */
const OTHER_FORMATS: readonly (readonly [start: string, kind: string])[] = [
  ["PK\x03\x04", "a ZIP archive or an Excel workbook"],
  ["\xd0\xcf\x11\xe0", "an Excel workbook"],
  ["\x1f\x8b", "compressed with gzip"],
  ["PAR1\x15", "a Parquet file"],
  ["ARROW1\0", "an Arrow file"],
  ["%PDF-", "a PDF document"],
];

/** A text file as UTF-8 with no byte-order mark. Its mark, if it has one, outranks `encoding`. */
export function toUtf8(bytes: Uint8Array, encoding: string = "utf-8"): Uint8Array {
  const start = String.fromCharCode(...bytes.subarray(0, 8));
  const other = OTHER_FORMATS.find(([signature]) => start.startsWith(signature));
  if (other) {
    throw new Error(`It is ${other[1]}, not CSV text.`);
  }
  const text = start.startsWith("\xef\xbb\xbf")
    ? bytes.subarray(3)
    : transcode(bytes, markedEncoding(start) ?? encoding);
  if (text.subarray(0, SAMPLE_BYTES).includes(0)) {
    throw new Error('It holds NUL bytes. If it is UTF-16 with no byte-order mark, pass { encoding: "utf-16le" }.');
  }
  return text;
}

function markedEncoding(start: string): string | undefined {
  if (start.startsWith("\xff\xfe")) {
    return "utf-16le";
  }
  return start.startsWith("\xfe\xff") ? "utf-16be" : undefined;
}

function transcode(bytes: Uint8Array, encoding: string): Uint8Array {
  const decoder = new TextDecoder(encoding, { fatal: true });
  if (decoder.encoding === "utf-8") {
    return bytes;
  }
  try {
    // Without `stream`, Node 20 reads Windows-1252 as Latin-1, and loses the euro sign and curly quotes.
    return new TextEncoder().encode(decoder.decode(bytes, { stream: true }) + decoder.decode());
  } catch (cause) {
    throw new Error(`It is not valid ${decoder.encoding} text. It may have been cut short.`, { cause });
  }
}
