import { BytesOutput, type FileOutput } from "../output.ts";

/** V8's limit. Chromium reads a longer text as an empty one. */
const LONGEST_STRING = 2 ** 29 - 24;

/** A file that is to become one JavaScript string. It is refused as soon as it is known to be too long for that. */
export class WholeText implements FileOutput<string> {
  private readonly most: number;
  /** Bytes take no room in the JavaScript heap, where pieces of text would need as much as the whole. */
  private readonly bytes = new BytesOutput();
  private countedPieces = 0;
  /** In characters, except that the uncounted pieces are in bytes, of which there are no fewer. */
  private length = 0;

  constructor(heapRoom: number) {
    this.most = Math.min(LONGEST_STRING, Math.floor(heapRoom));
  }

  add(bytes: Uint8Array<ArrayBuffer>): void {
    this.bytes.add(bytes);
    this.length += bytes.length;
    while (this.length > this.most) {
      const counted = this.bytes.pieces[this.countedPieces++] ?? this.refuse();
      this.length -= counted.length - new TextDecoder().decode(counted).length;
    }
  }

  finish(): string {
    try {
      const text = new TextDecoder().decode(this.bytes.finish());
      if (text !== "" || this.bytes.size === 0) return text;
    } catch {
      // Node's limit counts bytes.
    }
    return this.refuse();
  }

  private refuse(): never {
    throw new RangeError(
      `One string can hold ${this.most.toLocaleString("en-US")} characters here, and this table's text is too long. Write it to a file with download(table, name).`,
    );
  }
}
