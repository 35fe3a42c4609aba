// The format of a stored table's segments. docs/stored-formats.md describes it.
//
//   | "TPST" | version: u32 | XXH64 of the rest: u64 | header's length: u32 | header: JSON | body |

import * as v from "valibot";
import type { XXHashAPI } from "xxhash-wasm";
import { checkColumnName } from "../../engine/columns/column-name.ts";
import type { DataType } from "../../engine/types/data-type.ts";
import type { Bytes } from "../../operators/mirror/value-codec.ts";
import type { Wasm } from "../../wasm/wasm.ts";
import type { Edit } from "./edit.ts";
import { COUNT, DICTIONARIES, NANOS, ValuesReader, writeValues } from "./segment-values.ts";
import { type Shape, storableType } from "./shape.ts";

const VERSION: number = 1;
const MAGIC: number = 0x54535054;
const [VERSION_AT, CHECKSUM_AT, LENGTH_AT, HEADER_AT] = [4, 8, 16, 20];
/** The hasher keeps as much memory as it is given at once. */
const HASHED_AT_ONCE: number = 2 ** 17;

export interface Segment {
  /** The same in all segments of a table, until it is cleared. */
  readonly table: string;
  readonly number: number;
  /** The number of the segment whose edits come before these, or 0. */
  readonly previous: number;
  /** The number of the oldest segment that the table needs, as of this one. */
  readonly first: number;
  /** How many rows all edits of the table have had, up to the end of these. */
  readonly end: number;
  /** Whether its rows are the whole table, in place of all the edits up to `end`. */
  readonly isWhole: boolean;
  /** With every column that the table has had so far. */
  readonly shape: Shape;
  readonly edits: readonly Edit[];
}

const HEADER = v.object({
  table: v.string(),
  number: COUNT,
  previous: COUNT,
  first: COUNT,
  end: COUNT,
  isWhole: v.boolean(),
  maker: v.picklist(["storedTable", "recordTable"]),
  columns: v.array(v.tuple([v.string(), v.string()])),
  keys: v.array(v.string()),
  maxRows: v.optional(COUNT),
  age: v.optional(v.object({ column: v.string(), nanos: NANOS })),
  edits: v.array(
    v.object({
      rows: COUNT,
      isDeletion: v.boolean(),
      followsCycle: v.boolean(),
      columns: v.array(v.tuple([COUNT, DICTIONARIES])),
    }),
  ),
});

type Header = v.InferOutput<typeof HEADER>;

function shapeOf({ maker, columns, keys, maxRows, age }: Header): Shape {
  const types = new Map<string, DataType>();
  for (const [name, typeName] of columns) {
    const type = storableType(typeName);
    if (type === undefined || types.has(name)) throw new Error(`its column ${JSON.stringify(name)} cannot be read`);
    types.set(checkColumnName(name), type);
  }
  return { maker, types, keys, limits: { maxRows, age: age && { column: age.column, nanos: BigInt(age.nanos) } } };
}

export class SegmentCodec {
  constructor(
    private readonly wasm: Wasm,
    private readonly hashes: XXHashAPI,
  ) {}

  /** Each edit must start at its first value. */
  write({ shape, edits, ...place }: Segment): Blob {
    const { maker, types, keys, limits } = shape;
    const names = [...types.keys()];
    const body: Bytes[] = [];
    const header: Header = {
      ...place,
      maker,
      columns: Array.from(types, ([name, type]) => [name, type.name]),
      keys: [...keys],
      maxRows: limits.maxRows,
      age: limits.age && { column: limits.age.column, nanos: String(limits.age.nanos) },
      edits: edits.map(({ count, isDeletion, followsCycle, values }) => ({
        rows: count,
        isDeletion,
        followsCycle,
        columns: Array.from(values, ([name, each]) => [names.indexOf(name), writeValues(each, body)]),
      })),
    };
    const text = new TextEncoder().encode(JSON.stringify(header));
    const start = new DataView(new ArrayBuffer(HEADER_AT));
    start.setUint32(0, MAGIC, true);
    start.setUint32(VERSION_AT, VERSION, true);
    start.setUint32(LENGTH_AT, text.length, true);
    start.setBigUint64(CHECKSUM_AT, this.checksumOf([new Uint8Array(start.buffer, LENGTH_AT), text, ...body]), true);
    return new Blob([start, text, ...(body as BlobPart[])]);
  }

  /** An error's message is a clause about "it". */
  read(bytes: Uint8Array, number: number): Segment {
    const start = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    if (bytes.length < HEADER_AT || start.getUint32(0, true) !== MAGIC)
      throw new Error("it does not start as a segment does");
    const version = start.getUint32(VERSION_AT, true);
    if (version !== VERSION)
      throw new Error(`it says that it is of version ${version}, which only a newer Tickpad could have written`);
    if (start.getBigUint64(CHECKSUM_AT, true) !== this.checksumOf([bytes.subarray(LENGTH_AT)])) {
      throw new Error("its bytes do not match their checksum");
    }
    const bodyAt = HEADER_AT + start.getUint32(LENGTH_AT, true);
    const header = headerOf(bytes.subarray(HEADER_AT, bodyAt));
    if (header.number !== number || header.previous >= number) throw new Error(`it belongs in place ${header.number}`);
    const shape = shapeOf(header);
    const columns = [...shape.types];
    const reader = new ValuesReader(this.wasm, bytes.subarray(bodyAt));
    const edits = header.edits.map(({ rows, columns: listed, ...kind }): Edit => {
      const values = listed.map(([index, dictionaries]) => {
        const [name, type] = columns[index] ?? [];
        if (name === undefined || type === undefined) throw new Error("an edit has an unknown column");
        return [name, reader.read(type, rows, dictionaries)] as const;
      });
      if (values.length === 0) throw new Error("an edit has no columns");
      return { ...kind, start: 0, count: rows, values: new Map(values) };
    });
    if (!reader.isAtEnd) throw new Error("it is longer than its header says");
    const { table, previous, first, end, isWhole } = header;
    return { table, number, previous, first, end, isWhole, shape, edits };
  }

  private checksumOf(parts: readonly Bytes[]): bigint {
    const hash = this.hashes.create64();
    for (const part of parts) {
      const bytes = part instanceof Uint8Array ? part : new Uint8Array(part);
      for (let at = 0; at < bytes.length; at += HASHED_AT_ONCE) hash.update(bytes.subarray(at, at + HASHED_AT_ONCE));
    }
    return hash.digest();
  }
}

function headerOf(bytes: Uint8Array): Header {
  try {
    return v.parse(HEADER, JSON.parse(new TextDecoder().decode(bytes)));
  } catch (cause) {
    throw new Error("its header cannot be read", { cause });
  }
}
