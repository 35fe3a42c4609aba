// The library builds a tree of each part that it holds, and the end of the JavaScript heap cannot be caught.

import type { ZipEntry } from "../packed/zip/library.ts";

/** Measured in Node, with a million short texts and with an .xls of 650,000 cells. */
const BYTES_PER_TAG = 280;
const BYTES_PER_CHARACTER = 4;
export const BYTES_PER_BINARY_BYTE = 24;
/** Of XML that is all tags. */
export const MOST_BYTES_PER_XML_BYTE = 64;
const TAG_START = 0x3c;

export async function weightOf(parts: readonly ZipEntry[]): Promise<number> {
  let weight = 0;
  for (const part of parts) {
    const isXml = /\.(xml|rels|vml)$/i.test(part.name);
    weight += part.size * (isXml ? BYTES_PER_CHARACTER : BYTES_PER_BINARY_BYTE);
    if (!isXml) continue;
    await part.unpack((piece) => {
      for (let at = piece.indexOf(TAG_START); at >= 0; at = piece.indexOf(TAG_START, at + 1)) weight += BYTES_PER_TAG;
    });
  }
  return weight;
}

export function checkWeight(weight: number, room: number): void {
  if (weight <= room) return;
  const megabytes = Math.floor(room / 2 ** 20).toLocaleString("en-US");
  throw new RangeError(`It would take more than the ${megabytes} MB that a script can hold here. Save it as CSV.`);
}
