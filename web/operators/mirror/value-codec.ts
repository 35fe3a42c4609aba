// Takes a column's values out of one runtime and into another. Most cells are copied as they are. Those that only
// mean something in their own runtime become numbers into a dictionary, which has each distinct value once. Kernels
// copy its strings and arrays, and JavaScript anything else.

import { CHAR, type DataType, STRING, ZONE_ID, ZONED_DATE_TIME } from "../../engine/types/data-type.ts";
import { zoneNumbersOf } from "../../engine/types/zone-numbers.ts";
import { overDistinct } from "../../wasm/keys/distinct.ts";
import { type MemoryOwner, withTemporaryMemory } from "../../wasm/memory/memory-owner.ts";
import { gather } from "../../wasm/pool/array-parts.ts";
import { assemble, assembleTexts, flatten, lengthsOf, totalOf } from "../../wasm/pool/arrays.ts";
import type { ValuePool } from "../../wasm/pool/value-pool.ts";
import { Batch } from "../../wasm/rows/batch.ts";
import { IdMap } from "../../wasm/rows/id-map.ts";
import { CellBuffer, forEachVector } from "../../wasm/vector/cell-buffer.ts";
import { isPresent, unselected } from "../../wasm/vector/mask.ts";
import type { PoolCode } from "../../wasm/vector/storage.ts";
import { BATCH_SIZE, type Cell, Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { VectorList } from "../../wasm/vector/vector-list.ts";
import type { EncodedArrays, EncodedValues } from "./delta.ts";
import { type Parcel, pack, unpack } from "./parcel.ts";

export type Bytes = ArrayBuffer | Uint8Array;

type Conversion = Pick<DataType, "encode" | "decode">;

/** Spares the making of a Temporal object for what is usually a distinct value in every row. */
const ZONED_PAIR: Conversion = {
  decode: (cell: Cell, pool: ValuePool): unknown => {
    const [nanos, zone] = pool.cells(cell as PoolCode, Storage.Int64);
    return [nanos, zoneNumbersOf(pool).idOf(Number(zone))];
  },
  encode: (value: unknown, pool: ValuePool): Cell => {
    const [nanos, zone] = value as [bigint, string];
    return pool.internArray(Storage.Int64, [nanos, BigInt(zoneNumbersOf(pool).numberOf(zone))]);
  },
};

function conversionOf(type: DataType): Conversion {
  return type === ZONED_DATE_TIME ? ZONED_PAIR : type;
}

/** What a value is a run of, if it is an array or any kind of text. */
export function elementOf(type: DataType): DataType | undefined {
  return type.encode === STRING.encode ? CHAR : type.element;
}

/** Numbers distinct cells from 1, in order of appearance. */
class Dictionary {
  readonly entries: VectorList;
  private readonly numbers: IdMap;

  constructor(owner: MemoryOwner, storage: Storage) {
    this.entries = new VectorList(owner, storage);
    this.numbers = new IdMap(owner, Storage.Id);
  }

  numbersOf(cells: Vector): Vector {
    const { wasm } = cells;
    const present = isPresent(cells);
    const keys = Batch.from(cells.filter(present));
    const unseen = keys.filter(unselected(isPresent(this.numbers.read(keys))));
    if (unseen.count > 0) overDistinct([unseen], unseen, ([distinct]) => this.add(Batch.from(distinct as Vector)));
    const numbers = Vector.filled(wasm, Storage.Id, cells.count, 0);
    this.numbers.read(keys).spreadInto(numbers, present);
    return numbers;
  }

  private add(cells: Batch): Vector {
    const numbers = Batch.range(cells.wasm, this.entries.size + 1, cells.count);
    this.numbers.write(cells, numbers);
    this.entries.push(cells);
    return numbers;
  }
}

/** Encodes a known number of values, which it is given a vector at a time. */
export class ValueEncoder {
  private readonly cells: CellBuffer;
  private readonly dictionary: Dictionary | undefined;

  constructor(
    private readonly owner: MemoryOwner,
    private readonly type: DataType,
    count: number,
  ) {
    const isLocal = type.storage === Storage.Code || type === ZONE_ID;
    this.dictionary = isLocal ? new Dictionary(owner, type.storage) : undefined;
    this.cells = CellBuffer.withRoom(owner.wasm, type.storage, count);
  }

  push(values: Vector): void {
    this.cells.push(this.dictionary?.numbersOf(values) ?? values);
  }

  finish(): EncodedValues {
    const cells = this.cells.buffer;
    if (this.dictionary === undefined) return { cells };
    const { entries } = this.dictionary;
    const element = elementOf(this.type);
    return { cells, dictionary: element ? this.encodeArrays(entries, element) : this.encodeSingles(entries) };
  }

  private encodeSingles(entries: VectorList): Parcel {
    const { wasm } = this.owner;
    const { decode } = conversionOf(this.type);
    const values: unknown[] = [];
    forEachVector(wasm, entries, (vector) => {
      for (const cell of vector.cells()) values.push(decode(cell, wasm.pool));
    });
    return pack(values);
  }

  private encodeArrays(entries: VectorList, element: DataType): EncodedArrays {
    const { wasm } = this.owner;
    const lengths = CellBuffer.withRoom(wasm, Storage.Int32, entries.size);
    let total = 0;
    forEachVector(wasm, entries, (arrays) => {
      const batchLengths = lengthsOf(arrays, element.storage);
      lengths.push(batchLengths);
      total += totalOf(batchLengths);
    });
    const elements = new ValueEncoder(this.owner, element, total);
    forEachVector(wasm, entries, (arrays) =>
      withTemporaryMemory(wasm, (owner) => {
        const flat = flatten(owner, arrays, element.storage, lengthsOf(arrays, element.storage));
        forEachVector(wasm, flat, (vector) => elements.push(vector));
      }),
    );
    return { lengths: lengths.buffer, elements: elements.finish() };
  }
}

/** Reads encoded values as this runtime's cells. It does not keep pooled values alive, so it must not outlast the cycle. */
export class ValueDecoder {
  private readonly cells: CellBuffer<Bytes>;
  private readonly entries: VectorList | undefined;

  constructor(owner: MemoryOwner, type: DataType, { cells, dictionary }: EncodedValues<Bytes>) {
    const { wasm } = owner;
    this.cells = new CellBuffer(wasm, type.storage, cells);
    if (dictionary === undefined) return;
    const entries = new VectorList(owner, type.storage);
    wasm.scratch.scoped(() => entries.push(Vector.nulls(wasm, type.storage, 1)));
    if ("lengths" in dictionary) decodeArrays(entries, type, dictionary);
    else decodeSingles(entries, type, dictionary);
    this.entries = entries;
  }

  /** Up to a batch of values. */
  read(position: number, count: number): Vector {
    const cells = this.cells.read(position, count);
    return this.entries === undefined ? cells : gather(this.entries.read(0, this.entries.size), cells);
  }
}

function decodeSingles(entries: VectorList, type: DataType, dictionary: Parcel): void {
  const { wasm } = entries.owner;
  const { encode } = conversionOf(type);
  const values = unpack(dictionary) as unknown[];
  for (let start = 0; start < values.length; start += BATCH_SIZE) {
    const cells = values.slice(start, start + BATCH_SIZE).map((value) => encode(value, wasm.pool));
    wasm.scratch.scoped(() => entries.push(Vector.of(wasm, type.storage, cells)));
  }
}

function decodeArrays(entries: VectorList, type: DataType, arrays: EncodedArrays<Bytes>): void {
  const element = elementOf(type) as DataType;
  const { wasm } = entries.owner;
  const elements = new ValueDecoder(entries.owner, element, arrays.elements);
  let first = 0;
  forEachVector(wasm, new CellBuffer(wasm, Storage.Int32, arrays.lengths), (lengths) =>
    withTemporaryMemory(wasm, (owner) => {
      const flat = new VectorList(owner, element.storage);
      const total = totalOf(lengths);
      flat.reserve(total);
      while (flat.size < total) {
        wasm.scratch.scoped(() => flat.push(elements.read(first + flat.size, Math.min(BATCH_SIZE, total - flat.size))));
      }
      entries.push(type.element === undefined ? assembleTexts(flat, lengths) : assemble(flat, lengths));
      first += total;
    }),
  );
}
