import { CACHED_TEXTS, LONGEST_CACHED_TEXT, LONGEST_TEXT, PoolKind } from "../../../assembly/codes.ts";
import { type Kernels, MEMORY_BYTES, textTooLong } from "../kernels.ts";
import type { Address } from "../memory/address.ts";
import type { Scratch } from "../memory/scratch.ts";
import type { PoolCode } from "../vector/storage.ts";
import { type Cells, Storage, viewCells, widthOf } from "../vector/storage.ts";
import { ObjectScale } from "./object-scale.ts";
import { ScriptHeap } from "./script-heap.ts";

const SHORT_TEXT_UNITS = 256;
const DECODE_CHUNK = 8192;
const LEAST_GARBAGE_BYTES = 256 * 1024;
/** The least that an object is taken to hold of the JavaScript heap, which the pool's own size does not show. */
const OBJECT_BYTES = 2048;

/** Turns strings, arrays and other JavaScript values into pool codes and back, and frees the unused ones. */
export class ValuePool {
  readonly heap = new ScriptHeap();
  private readonly newObjects = new ObjectScale(this.heap);
  private readonly owner: Address;
  /** Where a short text is spelt for the kernel, which finds it sooner than a `Map` finds a new string. */
  private readonly shortTextAddress: Address;
  private shortText: Cells;
  private readonly textsByCode = new Map<number, string>();
  private readonly codesByObject = new Map<unknown, number>();
  private readonly objectsByCode = new Map<number, unknown>();
  private readonly handles = new WeakSet<object>();
  private nextSerial = 0;
  /** As the last collection left them. */
  private surviving = { poolBytes: 0, usedBytes: 0, objects: 0 };
  private isWanted = false;

  constructor(
    private readonly kernels: Kernels,
    private readonly scratch: Scratch,
    private readonly roots: Iterable<{ markCodes(): void }>,
  ) {
    this.owner = kernels.ownerCreate();
    kernels.poolCreate(this.owner);
    this.shortTextAddress = kernels.heapAllocate(this.owner, SHORT_TEXT_UNITS * 2);
    this.shortText = this.viewShortText();
  }

  internText(text: string): PoolCode {
    if (text.length > SHORT_TEXT_UNITS) return this.internLongText(text);
    // A view is empty once the memory has grown.
    if (this.shortText.length === 0) this.shortText = this.viewShortText();
    writeUnits(text, this.shortText);
    return this.kernels.poolIntern(PoolKind.Text, this.shortTextAddress, text.length * 2) as PoolCode;
  }

  /** Primitives are equal by value, and everything else by identity. */
  internValue(value: unknown): PoolCode {
    switch (typeof value) {
      case "string":
        return this.internText(value);
      case "boolean":
        return this.intern(PoolKind.Boolean, Storage.Float64, 1, (cells) => cells.set([Number(value)]));
      case "number":
        // There is one zero and one NaN, whatever their bits.
        return this.intern(PoolKind.Number, Storage.Float64, 1, (cells) =>
          cells.set([Number.isNaN(value) ? Number.NaN : value + 0]),
        );
      case "bigint":
        if (BigInt.asIntN(64, value) !== value) return this.internObject(value);
        return this.intern(PoolKind.BigInt, Storage.Int64, 1, (cells) => cells.set([value]));
      default:
        return this.internObject(value);
    }
  }

  /** For one of the engine's own objects, which leads to all the others and so is not weighed. */
  internHandle(object: object): PoolCode {
    this.handles.add(object);
    return this.internObject(object);
  }

  internArray(storage: Storage, elements: ArrayLike<number | bigint>): PoolCode {
    return this.intern(PoolKind.Array + storage, storage, elements.length, (cells) => cells.set(elements));
  }

  text(code: PoolCode): string {
    const cached = this.textsByCode.get(code);
    if (cached !== undefined) return cached;
    const text = textOfUnits(this.cells(code, Storage.Char) as unknown as Uint16Array);
    if (this.textsByCode.size >= CACHED_TEXTS) this.textsByCode.clear();
    if (text.length <= LONGEST_CACHED_TEXT) this.textsByCode.set(code, text);
    return text;
  }

  /** Undoes `internValue`. */
  value(code: PoolCode): unknown {
    switch (this.kernels.poolKind(code)) {
      case PoolKind.Text:
        return this.text(code);
      case PoolKind.Boolean:
        return this.cells(code, Storage.Float64)[0] === 1;
      case PoolKind.Number:
        return this.cells(code, Storage.Float64)[0];
      case PoolKind.BigInt:
        return this.cells(code, Storage.Int64)[0];
      default:
        return this.objectsByCode.get(code);
    }
  }

  /** About what the values at an address would take as a JavaScript array. It stops counting past the heap's room. */
  decodedBytes(storage: Storage, address: Address, count: number, boxBytes: number): number {
    return this.kernels.decodedBytes(storage, address, count, this.heap.wordBytes, boxBytes, this.heap.room);
  }

  /** The same for one pooled value. */
  decodedBytesOf(code: PoolCode, boxBytes: number): number {
    return this.kernels.decodedBytesOf(code, this.heap.wordBytes, boxBytes, this.heap.room);
  }

  /** The elements of an array. */
  cells(code: PoolCode, storage: Storage): Cells {
    const count = this.kernels.poolByteLength(code) / widthOf(storage);
    return viewCells(this.kernels.memory, storage, this.kernels.poolBytes(code), count);
  }

  collectIfDue(): void {
    if (this.isDue) this.collect();
  }

  /** Makes a collection due, as after a failure that may have come of garbage, or left some. */
  collectSoon(): void {
    this.isWanted = true;
  }

  /**
   * Frees the values that no owner holds. It does nothing while vectors are in use, as they hold codes too.
   * With `keepsObjects`, a script's objects stay until the sweep that would have come anyway.
   */
  collect(keepsObjects: boolean = false): void {
    if (!this.scratch.isIdle) return;
    for (const root of this.roots) root.markCodes();
    for (const [code, object] of this.objectsByCode) {
      if (keepsObjects && !this.handles.has(object as object)) this.kernels.poolMarkCode(code);
      if (this.kernels.poolIsMarked(code)) continue;
      this.objectsByCode.delete(code);
      this.codesByObject.delete(object);
    }
    this.textsByCode.clear();
    this.kernels.poolSweep();
    this.kernels.textReleaseRoom();
    this.surviving = {
      poolBytes: this.kernels.ownerBytes(this.owner),
      usedBytes: this.kernels.heapUsedBytes(),
      objects: Math.min(this.objectsByCode.size, keepsObjects ? this.surviving.objects : Number.POSITIVE_INFINITY),
    };
    if (keepsObjects) return;
    this.newObjects.reset();
    this.isWanted = false;
  }

  private get isDue(): boolean {
    const { surviving } = this;
    const poolBytes = this.kernels.ownerBytes(this.owner);
    const used = this.kernels.heapUsedBytes();
    const room = MEMORY_BYTES - used;
    const outgrows = (growth: number, base: number): boolean => growth > Math.max(base / 3, LEAST_GARBAGE_BYTES);
    const newObjects = this.objectsByCode.size - surviving.objects;
    return (
      this.isWanted ||
      // The growth pays for a pass over everything in memory, or threatens to fill the rest.
      outgrows(poolBytes - surviving.poolBytes, Math.min(used, room)) ||
      outgrows(newObjects * OBJECT_BYTES, used + surviving.objects * OBJECT_BYTES) ||
      this.newObjects.exceeds(Math.max(used / 3, LEAST_GARBAGE_BYTES)) ||
      // Tables are filling the rest, and a pool that has not grown may still hold the values of released ones.
      outgrows(Math.min(used - surviving.usedBytes, poolBytes), room)
    );
  }

  private internLongText(text: string): PoolCode {
    if (text.length > LONGEST_TEXT) textTooLong(text.length);
    return this.intern(PoolKind.Text, Storage.Char, text.length, (units) => writeUnits(text, units));
  }

  private viewShortText(): Cells {
    return viewCells(this.kernels.memory, Storage.Char, this.shortTextAddress, SHORT_TEXT_UNITS);
  }

  private internObject(object: unknown): PoolCode {
    let code = this.codesByObject.get(object);
    if (code === undefined) {
      code = this.intern(PoolKind.Handle, Storage.Float64, 1, (cells) => cells.set([this.nextSerial++]));
      this.codesByObject.set(object, code);
      this.objectsByCode.set(code, object);
      if (!this.handles.has(object as object)) this.newObjects.add(object);
    }
    return code as PoolCode;
  }

  private intern(kind: number, storage: Storage, count: number, fill: (cells: Cells) => void): PoolCode {
    const { kernels } = this;
    const bytes = count * widthOf(storage);
    // Scratch memory would keep the size of the longest value for good.
    const address = kernels.heapAllocate(this.owner, bytes);
    try {
      fill(viewCells(kernels.memory, storage, address, count));
      return kernels.poolIntern(kind, address, bytes) as PoolCode;
    } finally {
      kernels.heapFree(address);
    }
  }
}

function writeUnits(text: string, units: Cells): void {
  for (let index = 0; index < text.length; index++) units[index] = text.charCodeAt(index);
}

/** Unlike a `TextDecoder`, it keeps a lone surrogate. */
export function textOfUnits(units: Uint16Array): string {
  let text = "";
  for (let start = 0; start < units.length; start += DECODE_CHUNK) {
    text += Reflect.apply(String.fromCharCode, null, units.subarray(start, start + DECODE_CHUNK));
  }
  return text;
}
