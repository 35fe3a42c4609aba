// How much of the JavaScript heap the objects that entered the pool since its last sweep may hold.

import type { ScriptHeap } from "./script-heap.ts";

const DEEPEST_LEVEL = 6;
/** Of one collection, whose other items are taken to be like these. */
const MOST_ITEMS = 16;
const MOST_PARTS = 200;
const PART_BYTES = 16;
/** A larger part counts once, however many objects share it. */
const SHARED_BYTES = 4096;
/** After so many objects in a row, only a sample is weighed. The stride is prime, so that it falls in with no pattern. */
const WEIGHED_IN_FULL = 256;
const STRIDE = 61;
/** The share of the heap that garbage may take, however much a sweep costs. */
const GARBAGE_SHARE = 1 / 8;

export class ObjectScale {
  private readonly counted = new WeakSet<object>();
  private bytes = 0;
  private inRow = 0;
  private partsLeft = 0;
  private leastUsed = Number.POSITIVE_INFINITY;

  constructor(private readonly heap: ScriptHeap) {}

  add(object: unknown): void {
    const isSample = ++this.inRow > WEIGHED_IN_FULL;
    if (isSample && this.inRow % STRIDE !== 0) return;
    this.partsLeft = MOST_PARTS;
    try {
      this.bytes += this.weigh(object, 0) * (isSample ? STRIDE : 1);
    } catch {
      // A proxy may refuse to be looked at.
    }
  }

  /** Whether they take more than `allowance`, or threaten the heap. */
  exceeds(allowance: number): boolean {
    if (this.inRow === 0) return false;
    this.inRow = 0;
    // What closures and private fields hold shows only in the heap's own growth.
    const { usedBytes, room } = this.heap;
    this.leastUsed = Math.min(this.leastUsed, usedBytes);
    return this.bytes > allowance || Math.max(this.bytes, usedBytes - this.leastUsed) > room * GARBAGE_SHARE;
  }

  reset(): void {
    this.bytes = 0;
    this.leastUsed = Number.POSITIVE_INFINITY;
  }

  private weigh(value: unknown, level: number): number {
    if (typeof value === "string") return value.length;
    if (typeof value !== "object" || value === null || this.counted.has(value)) return 0;
    if (level > DEEPEST_LEVEL || this.partsLeft-- <= 0) return 0;
    const bytes =
      ArrayBuffer.isView(value) || value instanceof ArrayBuffer ? value.byteLength : this.weighItems(value, level);
    if (bytes > SHARED_BYTES) this.counted.add(value);
    return bytes;
  }

  private weighItems(value: object, level: number): number {
    if (value instanceof Blob) return value.size;
    const isCollection = Array.isArray(value) || value instanceof Map || value instanceof Set;
    const items = isCollection ? value : Object.keys(value);
    const count = Array.isArray(items) ? items.length : items.size;
    let bytes = 0;
    let seen = 0;
    for (const item of items.values()) {
      // Reading a property through its descriptor runs no getter.
      const part: unknown = isCollection ? item : Object.getOwnPropertyDescriptor(value, item)?.value;
      bytes += PART_BYTES + this.weigh(part, level + 1);
      // A record's fields are unlike each other, so it gets a longer look.
      if (++seen === (isCollection ? MOST_ITEMS : MOST_PARTS)) break;
    }
    return seen === 0 ? 0 : (bytes * count) / seen;
  }
}
