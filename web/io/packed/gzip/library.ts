import { Gunzip } from "fflate";
import type { FileContent } from "../../source/file-content.ts";
import { DamagedGzip, type Sink, slicesOf } from "../slices.ts";

/** Only unpacking tells where a member ends. This library says so, but checks no sums, so its bytes are not used. */
export async function memberStarts(content: FileContent, sink: Sink): Promise<number[]> {
  const starts = [0];
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  const stream = new Gunzip((piece) => pieces.push(piece));
  stream.onmember = (offset: number): number => starts.push(offset);
  let position = 0;
  for await (const slice of slicesOf(content, 0, content.size)) {
    position += slice.length;
    try {
      stream.push(slice);
    } catch (cause) {
      throw new DamagedGzip(cause);
    }
    for (const piece of pieces.splice(0)) await sink(piece, position);
  }
  return starts;
}
