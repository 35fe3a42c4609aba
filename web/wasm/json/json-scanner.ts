import { type Expect, Fault, type Form, PlaceField, type Spread } from "../../../assembly/json/codes.ts";
import type { CsvScanner } from "../csv/csv-scanner.ts";
import type { Kernels } from "../kernels.ts";
import { type Address, advanced } from "../memory/address.ts";
import { type MemoryOwner, withTemporaryMemory } from "../memory/memory-owner.ts";
import { assemble, totalOf } from "../pool/arrays.ts";
import { textOfUnits } from "../pool/value-pool.ts";
import { Batch } from "../rows/batch.ts";
import { BATCH_SIZE, Storage, viewCells } from "../vector/storage.ts";
import { Vector } from "../vector/vector.ts";
import { VectorList } from "../vector/vector-list.ts";
import type { Wasm } from "../wasm.ts";

export { Expect, Fault, Form, MOST_DEPTH, MOST_KEYS, Seen, Spread } from "../../../assembly/json/codes.ts";

const MOST_BYTES_PER_UNIT = 3;
const ENCODER = new TextEncoder();
const DECODER = new TextDecoder();

/** A path into a document, on which all the elements of an array count as one step. */
export class JsonPlace {
  constructor(
    private readonly wasm: Wasm,
    private readonly scanner: Address,
    private readonly address: Address,
  ) {}

  /** How many values it has had, nulls included. */
  get count(): number {
    return this.field(PlaceField.Count);
  }

  /** The Seen bits of those values. Strings and numbers are told apart further only in a survey. */
  get seen(): number {
    return this.field(PlaceField.Seen);
  }

  /** The line of the first value that is neither an object nor null. */
  get strayLine(): number {
    return this.field(PlaceField.StrayLine);
  }

  /** How many cells it has in the window. */
  get cellCount(): number {
    return this.field(PlaceField.CellCount);
  }

  /** The place of an array's elements. */
  element(): JsonPlace {
    return this.at(this.wasm.kernels.jsonElement(this.scanner, this.address));
  }

  /** The place of a key, which is added if it is new. */
  member(key: string): JsonPlace {
    const { kernels, pool } = this.wasm;
    const units = kernels.poolBytes(pool.internText(key));
    return this.at(kernels.jsonMember(this.scanner, this.address, units, key.length * 2));
  }

  /** In order of first appearance. */
  members(): Map<string, JsonPlace> {
    const members = new Map<string, JsonPlace>();
    for (let address = this.pointer(PlaceField.FirstMember); address !== 0; ) {
      const member = this.at(address);
      const length = member.field(PlaceField.KeyBytes) / 2;
      const units = viewCells(this.wasm.kernels.memory, Storage.Char, member.pointer(PlaceField.Key), length);
      members.set(textOfUnits(units as unknown as Uint16Array), member);
      address = member.pointer(PlaceField.NextMember);
    }
    return members;
  }

  /** Says how scans are to take apart the arrays or objects here. */
  spread(spread: Spread): void {
    this.wasm.kernels.jsonSpread(this.address, spread);
  }

  /** Makes scans keep the values here as cells. Each value at `rows`, which is this place or one above, is a row. */
  collect(rows: JsonPlace): void {
    this.wasm.kernels.jsonCollect(this.address, rows.address);
  }

  /** Visits the cells in the window. A span says where a value's text lies, and lasts until the next scan. */
  forEachBatch(visit: (rows: Batch, spans: Vector) => void): void {
    const { wasm, cellCount } = this;
    for (let first = 0; first < cellCount; first += BATCH_SIZE) {
      const count = Math.min(BATCH_SIZE, cellCount - first);
      const rows = new Batch(wasm, count, advanced(this.pointer(PlaceField.Rows), first * 4));
      const spans = new Vector(wasm, Storage.Int64, count, advanced(this.pointer(PlaceField.Spans), first * 8));
      wasm.scratch.scoped(() => visit(rows, spans));
    }
  }

  /** The spans of consecutive rows, including those that have no cell. */
  spansOf(rows: Batch): Vector {
    const spans = rows.sibling(Storage.Int64);
    this.wasm.kernels.jsonSpansOfRows(this.address, rows.at(0), rows.count, spans.address);
    return spans;
  }

  private at(address: Address): JsonPlace {
    return new JsonPlace(this.wasm, this.scanner, address);
  }

  private pointer(field: PlaceField): Address {
    return this.field(field) as Address;
  }

  private field(field: PlaceField): number {
    return this.wasm.kernels.jsonPlaceField(this.address, field) >>> 0;
  }
}

/** Checks a run of JSON values, one piece of its text at a time, and converts those that are collected. */
export class JsonScanner {
  readonly root: JsonPlace;
  private readonly kernels: Kernels;
  private readonly address: Address;

  constructor(owner: MemoryOwner) {
    this.kernels = owner.wasm.kernels;
    this.address = this.kernels.jsonCreate(owner.address);
    this.root = new JsonPlace(owner.wasm, this.address, this.kernels.jsonRoot(this.address));
  }

  get line(): number {
    return this.kernels.jsonLine(this.address);
  }

  /** The line on which the latest top-level value began. */
  get valueLine(): number {
    return this.kernels.jsonValueLine(this.address);
  }

  /** The size so far of the token or the cell that the last piece cut. */
  get keptBytes(): number {
    return this.kernels.jsonKeptBytes(this.address);
  }

  get expected(): Expect {
    return this.kernels.jsonExpected(this.address);
  }

  /** Begins a text. A survey makes a place for every key, where another scan passes over those that have none. */
  start(surveys: boolean): void {
    this.kernels.jsonStart(this.address, surveys);
  }

  /** Drops the cells of the last piece, and scans the next. A piece may end in the middle of a token. */
  scan(piece: string, isLast: boolean): Fault {
    const room = piece.length * MOST_BYTES_PER_UNIT;
    const target = this.kernels.jsonMakeRoom(this.address, room);
    const { written } = ENCODER.encodeInto(piece, new Uint8Array(this.kernels.memory.buffer, target >>> 0, room));
    return this.kernels.jsonScan(this.address, written, isLast);
  }

  /** The same for UTF-8, in parts. If they are not whole, valid characters, it scans nothing. */
  scanBytes(parts: readonly Uint8Array[], isLast: boolean): Fault {
    const length = parts.reduce((total, part) => total + part.length, 0);
    const target = this.kernels.jsonMakeRoom(this.address, length);
    let next = target >>> 0;
    for (const part of parts) {
      new Uint8Array(this.kernels.memory.buffer, next).set(part);
      next += part.length;
    }
    return this.kernels.jsonIsUtf8(target, length)
      ? this.kernels.jsonScan(this.address, length, isLast)
      : Fault.NotUtf8;
  }

  /** The text at which the scan stopped. */
  textAhead(mostBytes: number): string {
    const start = this.kernels.jsonPosition(this.address) >>> 0;
    return this.text(start, Math.min(start + mostBytes, this.kernels.jsonWindowEnd(this.address) >>> 0));
  }

  textOf(span: bigint): string {
    return this.text(Number(span & 0xffffffffn), Number(BigInt.asUintN(64, span) >> 32n));
  }

  lineOf(span: bigint): number {
    const since = this.text(Number(span & 0xffffffffn), this.kernels.jsonPosition(this.address) >>> 0);
    return this.line - (since.match(/\r\n?|\n/g)?.length ?? 0);
  }

  /** Fills `out` from `firstRow` on, and gives the first row that needs more than the kernel can do, or the count. */
  convert(spans: Vector, form: Form, epochUnitNanos: number, firstRow: number, out: Vector): number {
    const { address, kernels } = this;
    return kernels.jsonConvert(
      address,
      form,
      out.storage,
      epochUnitNanos,
      spans.address,
      firstRow,
      out.count,
      out.address,
    );
  }

  /** Makes strings, and perhaps numbers, the one column of a batch of CSV. Selects the other values, which are empty there. */
  lendAsCells(spans: Vector, cells: CsvScanner, takesNumbers: boolean): Vector {
    const left = spans.sibling(Storage.Int8);
    this.kernels.jsonAsCells(cells.address, spans.address, spans.count, takesNumbers, left.address);
    return left;
  }

  /** Makes arrays, with `convert` for each batch of their elements. `refuse` gets the span of what is no array. */
  convertArrays(
    spans: Vector,
    element: Storage,
    convert: (elements: Vector) => Vector,
    refuse: (span: bigint) => never,
  ): Vector {
    const { wasm, address, count } = spans;
    const lengths = spans.sibling(Storage.Int32);
    const misfit = this.kernels.jsonSplitArrays(address, count, lengths.address, 0);
    if (misfit < count) refuse(spans.at(misfit) as bigint);
    return withTemporaryMemory(wasm, (owner) => {
      const total = totalOf(lengths);
      const elements = new VectorList(owner, Storage.Int64);
      const values = new VectorList(owner, element);
      this.kernels.jsonSplitArrays(address, count, lengths.address, elements.reserve(total));
      for (let first = 0; first < total; first += BATCH_SIZE) {
        wasm.scratch.scoped(() => values.push(convert(elements.read(first, Math.min(BATCH_SIZE, total - first)))));
      }
      return assemble(values, lengths);
    });
  }

  private text(start: number, end: number): string {
    return DECODER.decode(new Uint8Array(this.kernels.memory.buffer, start, end - start));
  }
}
