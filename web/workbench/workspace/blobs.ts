const COMPARED_BYTES: number = 4_000_000;

export interface StreamStart {
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** Whether the stream ended within the limit. */
  readonly isWhole: boolean;
}

/** Reads no further than the limit, however much a small compressed input would unpack to. */
export async function readStart(stream: ReadableStream<Uint8Array<ArrayBuffer>>, limit: number): Promise<StreamStart> {
  const reader = stream.getReader();
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  while (size <= limit) {
    const { done, value } = await reader.read();
    if (done) {
      break;
    }
    pieces.push(value);
    size += value.length;
  }
  reader.cancel().catch(() => {});
  return { bytes: new Uint8Array(await new Blob(pieces).slice(0, limit).arrayBuffer()), isWhole: size <= limit };
}

/** Compares a piece at a time, so that large files neither fill memory nor hold the page. */
export async function haveSameBytes(first: Blob, second: Blob): Promise<boolean> {
  let isSame = first.size === second.size;
  for (let start = 0; isSame && start < first.size; start += COMPARED_BYTES) {
    const pieceOf = (blob: Blob): Promise<ArrayBuffer> => blob.slice(start, start + COMPARED_BYTES).arrayBuffer();
    isSame = indexedDB.cmp(await pieceOf(first), await pieceOf(second)) === 0;
  }
  return isSame;
}
