import type { FileContent } from "../source/file-content.ts";
import type { Encoding } from "./encoding.ts";

/** Enough to find the layout, so that a wrong file or option fails at once. */
export const FIRST_PIECE_BYTES: number = 2 ** 17;
/** Smaller pieces measured slower, and larger ones would hold up the cycles. */
export const PIECE_BYTES: number = 2 ** 22;

/** How many bytes at the end start a UTF-8 sequence that they do not finish. */
function unfinishedLength(bytes: Uint8Array): number {
  for (let length = 1; length <= 3; length++) {
    const byte = bytes.at(-length) ?? 0;
    if (byte >= 0xc0) return Math.clz32(~(byte << 24)) > length ? length : 0;
    if (byte < 0x80) break;
  }
  return 0;
}

/** A file as UTF-8, in pieces of whole characters. The next piece is fetched while the last is in use. */
export class Pieces {
  isDone = false;
  /** Whether the file's last bytes are half of a UTF-8 sequence. */
  endsInsideCharacter = false;
  private offset: number;
  private readonly decoder: TextDecoder | undefined;
  private ahead: Promise<Uint8Array>;

  constructor(
    private readonly content: FileContent,
    encoding: Encoding,
  ) {
    this.offset = encoding.offset;
    this.decoder = encoding.name === "utf-8" ? undefined : new TextDecoder(encoding.name, { fatal: true });
    this.ahead = this.fetch(FIRST_PIECE_BYTES);
  }

  /** The part of the file that has been given out. */
  get fraction(): number {
    return this.offset / this.content.size;
  }

  async next(): Promise<Uint8Array> {
    const bytes = await this.ahead;
    this.isDone = this.offset + bytes.length >= this.content.size;
    const unfinished = this.decoder === undefined ? unfinishedLength(bytes) : 0;
    const length = this.isDone ? bytes.length : bytes.length - unfinished;
    this.endsInsideCharacter = this.isDone && unfinished > 0;
    this.offset += length;
    if (!this.isDone) this.ahead = this.fetch(PIECE_BYTES);
    return this.decoder === undefined ? bytes.subarray(0, length) : this.transcode(bytes, this.decoder);
  }

  private fetch(byteLength: number): Promise<Uint8Array> {
    const piece = this.content.read(this.offset, this.offset + byteLength);
    // A read that has failed for another reason never awaits it.
    piece.catch(() => {});
    return piece;
  }

  private transcode(bytes: Uint8Array, decoder: TextDecoder): Uint8Array {
    try {
      // Without `stream`, Node 20 reads Windows-1252 as Latin-1, and loses the euro sign and curly quotes.
      return new TextEncoder().encode(decoder.decode(bytes, { stream: true }) + (this.isDone ? decoder.decode() : ""));
    } catch (cause) {
      throw new Error(
        `It is not valid ${decoder.encoding} text. It may be in another encoding, or have been cut short.`,
        { cause },
      );
    }
  }
}
