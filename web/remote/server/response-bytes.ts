import { BrokenResponse, lastExceptionIn, type ServerError } from "./errors.ts";

/** A server puts an error after whatever it has sent already, and cuts it to 16 kB. */
const TAIL_BYTES = 2 ** 15;

const END_OF_EXCEPTION = "__exception__\r\n";

/** The body of a response, for a reader that takes as many bytes as it knows to come next. */
export class ResponseBytes {
  private readonly reader: ReadableStreamDefaultReader<Uint8Array>;
  private waiting: Uint8Array[] = [];
  private waitingSize = 0;
  private readonly latest: Uint8Array[] = [];
  private latestSize = 0;
  private state: "open" | "ended" | "broken" = "open";

  constructor(
    body: ReadableStream<Uint8Array>,
    private readonly onActivity: () => void,
  ) {
    this.reader = body.getReader();
  }

  get size(): number {
    return this.waitingSize;
  }

  /** Whether the body has come to its proper end, and all of it is taken. */
  async isOver(): Promise<boolean> {
    return !(await this.has(1)) && this.state === "ended";
  }

  /** Waits for so many bytes. It throws if the body ends first. */
  async need(count: number): Promise<void> {
    if (!(await this.has(count))) throw await this.failure();
  }

  async take(count: number): Promise<Uint8Array[]> {
    await this.need(count);
    const parts = this.peek(count);
    this.skip(count);
    return parts;
  }

  /** Up to so many of the bytes that wait. */
  peek(count: number): Uint8Array[] {
    const parts: Uint8Array[] = [];
    for (let left = count; left > 0 && parts.length < this.waiting.length; ) {
      const part = (this.waiting[parts.length] as Uint8Array).subarray(0, left);
      parts.push(part);
      left -= part.length;
    }
    return parts;
  }

  skip(count: number): void {
    const skipped = this.peek(count);
    const last = this.waiting[skipped.length - 1]?.subarray(skipped.at(-1)?.length);
    this.waiting = [...(last?.length ? [last] : []), ...this.waiting.slice(skipped.length)];
    this.waitingSize -= count;
  }

  async varint(): Promise<number> {
    let value = 0;
    for (let weight = 1, byte = 0x80; byte >= 0x80 && weight < 2 ** 56; weight *= 0x80) {
      byte = (await this.take(1))[0]?.[0] as number;
      value += (byte & 0x7f) * weight;
    }
    return value;
  }

  async text(size: number): Promise<string> {
    return textOf(await this.take(size));
  }

  /** All the rest, as text. */
  async rest(): Promise<string> {
    await this.has(Number.POSITIVE_INFINITY);
    if (this.state === "broken") throw await this.failure();
    return this.text(this.waitingSize);
  }

  /** Why the bytes are not what they should be: the server's own error, if they end with one. */
  async failure(otherwise: ServerError = new BrokenResponse()): Promise<ServerError> {
    await this.has(this.waitingSize + TAIL_BYTES);
    const tail = textOf(this.latest).slice(-TAIL_BYTES);
    // Rows may hold the text of an error too, as a log's do.
    if (this.state === "broken" && !tail.endsWith(END_OF_EXCEPTION)) return new BrokenResponse();
    return lastExceptionIn(tail) ?? otherwise;
  }

  private async has(count: number): Promise<boolean> {
    while (this.waitingSize < count && this.state === "open") {
      const piece = await this.reader.read().catch(() => undefined);
      if (piece === undefined || piece.done) this.state = piece === undefined ? "broken" : "ended";
      else if (piece.value.length > 0) this.add(piece.value);
    }
    return this.waitingSize >= count;
  }

  private add(bytes: Uint8Array): void {
    this.onActivity();
    this.waiting.push(bytes);
    this.waitingSize += bytes.length;
    this.latest.push(bytes);
    this.latestSize += bytes.length;
    while (this.latestSize - (this.latest[0] as Uint8Array).length >= TAIL_BYTES)
      this.latestSize -= this.latest.shift()?.length ?? 0;
  }
}

function textOf(parts: readonly Uint8Array[]): string {
  const decoder = new TextDecoder();
  return parts.map((part) => decoder.decode(part, { stream: true })).join("") + decoder.decode();
}
