import { ensure, isWithin } from "../../wasm/columnar/damage.ts";
import type { FileContent } from "../source/file-content.ts";

const WINDOW_BYTES = 1024 * 1024;

/** Reads parts of a file. It reads ahead, since a small read of a Blob costs almost as much as a large one. */
export class FileWindow {
  private start = 0;
  private bytes = new Uint8Array();

  /** A read of `content` may give more than was asked. One that reads ahead by itself takes a `windowBytes` of 0. */
  constructor(
    private readonly content: Pick<FileContent, "size" | "read">,
    private readonly windowBytes: number = WINDOW_BYTES,
  ) {}

  get size(): number {
    return this.content.size;
  }

  async read(start: number, length: number): Promise<Uint8Array<ArrayBuffer>> {
    ensure(isWithin(start, length, this.size), "a part lies past the end of the file");
    if (length === 0) return new Uint8Array();
    if (!isWithin(start - this.start, length, this.bytes.length)) {
      this.bytes = await this.content.read(start, start + Math.max(length, this.windowBytes));
      this.start = start;
    }
    return this.bytes.subarray(start - this.start, start - this.start + length);
  }

  /** The bytes from `start` on: `length` of them if the file has as many, and any more that are at hand. */
  async readOn(start: number, length: number): Promise<Uint8Array<ArrayBuffer>> {
    await this.read(start, Math.max(1, Math.min(length, this.size - start)));
    return this.bytes.subarray(start - this.start);
  }

  async int32At(start: number): Promise<number> {
    return viewOf(await this.read(start, 4)).getInt32(0, true);
  }

  /** Whether the bytes at `start` spell some ASCII text. */
  async hasAt(start: number, text: string): Promise<boolean> {
    return (
      isWithin(start, text.length, this.size) && String.fromCharCode(...(await this.read(start, text.length))) === text
    );
  }
}

export function viewOf({ buffer, byteOffset, length }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, length);
}
