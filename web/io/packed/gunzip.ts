import type { FileContent } from "../source/file-content.ts";
import { DamagedGzip, type Sink, slicesOf } from "./slices.ts";

async function unpackRange(content: FileContent, start: number, end: number, sink: Sink): Promise<void> {
  const { readable, writable } = new DecompressionStream("gzip");
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  let position = start;
  // With a pipe, Node would take in thousands of slices ahead of what it has given.
  const feed = async (): Promise<void> => {
    for await (const slice of slicesOf(content, start, end)) {
      position += slice.length;
      await writer.write(slice);
    }
    await writer.close();
  };
  // The reader hears of any failure.
  feed().catch((error: unknown) => writer.abort(error).catch(() => undefined));
  const read = (): Promise<ReadableStreamReadResult<Uint8Array<ArrayBuffer>>> =>
    reader.read().catch((cause: unknown) => Promise.reject(new DamagedGzip(cause)));
  try {
    for (let piece = await read(); !piece.done; piece = await read()) await sink(piece.value, position);
  } finally {
    // A stream that has failed refuses to be cancelled.
    await reader.cancel().catch(() => undefined);
  }
}

/**
 * Files may be joined end to end, as `cat` and bgzip do. A browser refuses what follows the first, so then each is
 * unpacked apart. `begin` gives the sink, and is called again for each fresh start.
 */
export async function gunzip(content: FileContent, begin: (keepsPieces: boolean) => Sink): Promise<void> {
  try {
    await unpackRange(content, 0, content.size, begin(true));
  } catch (error) {
    if (!(error instanceof DamagedGzip)) throw error;
    const { memberStarts } = await import("./gzip/library.ts");
    const starts = await memberStarts(content, begin(false));
    if (starts.length === 1) throw error;
    const sink = begin(true);
    for (const [index, start] of starts.entries())
      await unpackRange(content, start, starts[index + 1] ?? content.size, sink);
  }
}
