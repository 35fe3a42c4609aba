// The JavaScript heap. Its end cannot be caught, so what would not fit has to be refused from an estimate.

const MEGABYTE = 2 ** 20;
/** What Chromium gives a worker, which has no way to ask. */
const BROWSER_HEAP_BYTES = 2 ** 32;
/** For the young generation, the runtime itself and the collector's own work. */
const RESERVED_SHARE = 0.05;
const RESERVED_BYTES = 64 * MEGABYTE;

export class ScriptHeap {
  private readonly v8 = globalThis.process?.getBuiltinModule?.("node:v8");
  /** The size of a reference or a small int. Browsers compress them, and Node does not. */
  readonly wordBytes: number = this.v8 === undefined ? 4 : 8;
  /** The most that one read may take. */
  readonly room: number = Math.max(
    (this.v8?.getHeapStatistics().heap_size_limit ?? BROWSER_HEAP_BYTES) * (1 - RESERVED_SHARE) - RESERVED_BYTES,
    MEGABYTE,
  );

  /** With garbage and buffers. In a browser it is always 0. */
  get usedBytes(): number {
    const statistics = this.v8?.getHeapStatistics();
    return statistics === undefined ? 0 : statistics.used_heap_size + statistics.external_memory;
  }

  check(bytes: number): void {
    if (bytes <= this.room) return;
    const megabytes = Math.floor(this.room / MEGABYTE).toLocaleString("en-US");
    throw new RangeError(
      `A script can hold ${megabytes} MB of JavaScript values here, and these would take more. Use fewer or shorter ones at a time.`,
    );
  }
}
