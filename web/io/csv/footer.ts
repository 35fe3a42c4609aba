import type { FileContent } from "../source/file-content.ts";
import type { Encoding } from "./encoding.ts";

const TAIL_BYTES: number = 2 ** 20;
const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

/** The file without its last lines. Empty lines at its very end do not count. */
export async function withoutLastLines(content: FileContent, encoding: Encoding, count: number): Promise<FileContent> {
  if (count === 0) return content;
  const width = encoding.name.startsWith("utf-16") ? 2 : 1;
  const size = content.size - (content.size % width);
  const start = Math.max(encoding.offset, size - TAIL_BYTES);
  const tail = new DataView((await content.read(start, size)).slice().buffer);
  let end = tail.byteLength;
  const lastUnit = (): number => {
    if (end === 0) throw new Error("The option skipLastLines takes in all of it, or more than its last megabyte.");
    return width === 1 ? tail.getUint8(end - 1) : tail.getUint16(end - 2, encoding.name === "utf-16le");
  };
  const isAfterLineEnd = (): boolean => [LINE_FEED, CARRIAGE_RETURN].includes(lastUnit());
  while (isAfterLineEnd()) end -= width;
  for (let line = 0; line < count; line++) {
    if (lastUnit() === LINE_FEED) end -= width;
    if (lastUnit() === CARRIAGE_RETURN) end -= width;
    while (!isAfterLineEnd()) end -= width;
  }
  return content.cutAt(start + end);
}
