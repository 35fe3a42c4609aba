// The values of one column in a segment: their buffers end to end, and in the header how large the dictionary is.

import * as v from "valibot";
import { type DataType, ZONED_DATE_TIME } from "../../engine/types/data-type.ts";
import type { EncodedValues } from "../../operators/mirror/delta.ts";
import { type Bytes, elementOf } from "../../operators/mirror/value-codec.ts";
import { totalOf } from "../../wasm/pool/arrays.ts";
import { isAbove, isBelow } from "../../wasm/rows/position-math.ts";
import { CellBuffer, forEachVector } from "../../wasm/vector/cell-buffer.ts";
import { countSelected } from "../../wasm/vector/mask.ts";
import { Storage, widthOf } from "../../wasm/vector/storage.ts";
import type { Wasm } from "../../wasm/wasm.ts";

/** For each level of texts or arrays, how many distinct ones there are. Zoned times are listed, as nanoseconds and zone. */
export type Dictionaries = (number | [string, string][])[];

export const COUNT: v.GenericSchema<number> = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
export const NANOS: v.GenericSchema<string> = v.pipe(v.string(), v.regex(/^-?\d{1,19}$/));
export const DICTIONARIES: v.GenericSchema<Dictionaries> = v.array(
  v.union([COUNT, v.array(v.tuple([NANOS, v.string()]))]),
);

const LONGEST_ENTRY: number = 2 ** 30;

/** Appends the buffers to `body`. */
export function writeValues({ cells, dictionary }: EncodedValues<Bytes>, body: Bytes[]): Dictionaries {
  body.push(cells);
  if (dictionary === undefined) return [];
  if (!("lengths" in dictionary))
    return [(dictionary.value as [bigint, string][]).map(([nanos, zone]) => [String(nanos), zone])];
  body.push(dictionary.lengths);
  return [dictionary.lengths.byteLength / widthOf(Storage.Int32), ...writeValues(dictionary.elements, body)];
}

/** Takes columns from the front of a body. A checksum is easy to forge, so no number goes to a kernel unchecked. */
export class ValuesReader {
  private offset = 0;

  constructor(
    private readonly wasm: Wasm,
    private readonly body: Uint8Array,
  ) {}

  get isAtEnd(): boolean {
    return this.offset === this.body.length;
  }

  read(type: DataType, count: number, [dictionary, ...deeper]: Dictionaries): EncodedValues<Uint8Array> {
    const cells = this.take(count, type.storage);
    const element = elementOf(type);
    if (type === ZONED_DATE_TIME && Array.isArray(dictionary)) {
      this.sumWithin(cells, dictionary.length);
      return {
        cells,
        dictionary: { value: dictionary.map(([nanos, zone]) => [BigInt(nanos), zone]), standIns: new Set() },
      };
    }
    if (element !== undefined && typeof dictionary === "number") {
      const lengths = this.take(dictionary, Storage.Int32);
      this.sumWithin(cells, dictionary);
      return {
        cells,
        dictionary: { lengths, elements: this.read(element, this.sumWithin(lengths, LONGEST_ENTRY), deeper) },
      };
    }
    if (type.storage === Storage.Code) throw new Error("a dictionary is missing");
    return { cells };
  }

  private take(count: number, storage: Storage): Uint8Array {
    const start = this.offset;
    this.offset += count * widthOf(storage);
    if (this.offset > this.body.length) throw new Error("it is shorter than its header says");
    return this.body.subarray(start, this.offset);
  }

  /** The sum of some ints, each of which must be from 0 to `most`. */
  private sumWithin(bytes: Uint8Array, most: number): number {
    let total = 0;
    forEachVector(this.wasm, new CellBuffer(this.wasm, Storage.Int32, bytes), (ints) => {
      if (countSelected(isBelow(ints, 0)) + countSelected(isAbove(ints, most)) > 0)
        throw new Error("a dictionary does not fit its values");
      total += totalOf(ints);
    });
    return total;
  }
}
