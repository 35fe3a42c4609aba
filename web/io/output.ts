/** Takes a file from its writer, a piece at a time. */
export interface Output {
  /** The bytes may change once this returns. It throws if the file has grown too large. */
  add(bytes: Uint8Array<ArrayBuffer>): void;
}

export interface FileOutput<Result> extends Output {
  finish(mediaType: string): Result;
}

/** Keeps the file in memory. That is several times as quick as a `Blob`, which a browser passes through another process. */
export class BytesOutput implements FileOutput<Uint8Array<ArrayBuffer>> {
  readonly pieces: Uint8Array<ArrayBuffer>[] = [];
  size = 0;

  add(bytes: Uint8Array<ArrayBuffer>): void {
    this.pieces.push(new Uint8Array(bytes));
    this.size += bytes.length;
  }

  finish(): Uint8Array<ArrayBuffer> {
    const whole = new Uint8Array(this.size);
    let offset = 0;
    for (const piece of this.pieces.splice(0)) {
      whole.set(piece, offset);
      offset += piece.length;
    }
    return whole;
  }
}

const LEAST_PART_BYTES = 2 ** 18;

/** A browser may keep a `Blob` on disk, but each one takes time to make, so small pieces share one. */
export class BlobOutput implements FileOutput<Blob> {
  private readonly parts: Blob[] = [];
  private small = new BytesOutput();

  add(bytes: Uint8Array<ArrayBuffer>): void {
    if (this.small.size + bytes.length < LEAST_PART_BYTES) {
      this.small.add(bytes);
      return;
    }
    this.parts.push(new Blob([...this.small.pieces, bytes]));
    this.small = new BytesOutput();
  }

  finish(type: string): Blob {
    return new Blob([...this.parts, ...this.small.pieces], { type });
  }
}
