// ClickHouse's Native format, which every version has. A block is its numbers of columns and of rows, and then for each
// column a name, a type and the values end to end. Nullable puts a byte for each row before them, and Array an offset.

import { type DataType, STRING } from "../../engine/types/data-type.ts";
import { Bytes } from "../../wasm/columnar/bytes.ts";
import { appendCells, createCells, lookUp, mapCells, unfilledCells } from "../../wasm/columnar/cells.ts";
import { ALL_FIT, floats, integers, TextForm, texts } from "../../wasm/columnar/conversions.ts";
import { Spans } from "../../wasm/columnar/spans.ts";
import type { MemoryOwner } from "../../wasm/memory/memory-owner.ts";
import { unselected } from "../../wasm/vector/mask.ts";
import { nullCellOf, Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import type { VectorList } from "../../wasm/vector/vector-list.ts";
import { typeAdvice, unwrapped } from "../values/server-types.ts";
import { greatestOf, isFloat } from "../values/value.ts";
import { ServerError } from "./errors.ts";
import type { ResponseBytes } from "./response-bytes.ts";

const OFFSET_BYTES = 8;
const INDEX_WIDTH_BITS = 3;
const HAS_OWN_ENTRIES = 0x200;
const IS_NEW_DICTIONARY = 0x400;
const LONGEST_HEADING = 1000;
const TEXT_PIECE_BYTES: number = 2 ** 20;
const WIDER_TYPES: Readonly<Record<string, string>> = { byte: "short", short: "int", int: "long", float: "double" };

export interface NativeColumn {
  /** What the server calls it. */
  readonly heading: string;
  readonly name: string;
  readonly type: DataType;
  /** Whether an empty array stands for null. */
  readonly isNullable: boolean;
}

function misfitOf({ name }: NativeColumn, type: DataType): Error {
  if (type === STRING)
    return new Error(
      `The column ${name} has bytes that are no UTF-8 text. Leave it out, or read hex(${name}) or toValidUTF8(${name}) with db.query.`,
    );
  const advice = typeAdvice(name, WIDER_TYPES[type.name] ?? "String");
  return new RangeError(
    `The column ${name} has the value ${nullCellOf(type.storage)}, which as a ${type.name} means null. ${advice}`,
  );
}

export class NativeBlocks {
  constructor(
    private readonly bytes: ResponseBytes,
    private readonly memory: MemoryOwner,
    private readonly columnCount: number,
  ) {}

  /** The number of rows in the next block, or null after the last. */
  async start(): Promise<number | null> {
    if (await this.bytes.isOver()) return null;
    await this.expect((await this.bytes.varint()) === this.columnCount);
    return this.bytes.varint();
  }

  /** The block's next column. It lasts until the memory is cleared. */
  async column(column: NativeColumn, count: number): Promise<VectorList> {
    await this.expect((await this.heading()) === column.heading);
    const sent = await this.heading();
    if (count === 0) return createCells(this.memory, column.type.storage, 0);
    // The version of the dictionaries' layout comes before all else, even the offsets of an array.
    if (sent.includes("LowCardinality(")) await this.expect((await this.integer()) === 1);
    return this.values(column, sent, column.type, count, undefined);
  }

  private async expect(holds: boolean): Promise<void> {
    if (!holds) throw await this.bytes.failure(new ServerError("Its result is not the one that was asked for.", false));
  }

  private async heading(): Promise<string> {
    const size = await this.bytes.varint();
    await this.expect(size <= LONGEST_HEADING);
    return this.bytes.text(size);
  }

  private async integer(): Promise<number> {
    return (await this.take(OFFSET_BYTES)).integerAt(0, OFFSET_BYTES);
  }

  /** Flags that start with the width of an index, the entries, and an index for each row. Nullable's first entry is null. */
  private async packedValues(column: NativeColumn, sent: string, type: DataType, count: number): Promise<VectorList> {
    if (count === 0) return createCells(this.memory, type.storage, 0);
    const flags = await this.integer();
    await this.expect((flags & ~INDEX_WIDTH_BITS & ~IS_NEW_DICTIONARY) === HAS_OWN_ENTRIES);
    const size = await this.integer();
    const nullable = unwrapped(sent, "Nullable");
    const valid = nullable === undefined ? undefined : Bytes.zeroed(this.memory, size);
    valid?.view().fill(1, 1);
    const entries = await this.values(column, nullable ?? sent, type, size, valid);
    await this.expect((await this.integer()) === count);
    const width = 2 ** (flags & INDEX_WIDTH_BITS);
    return lookUp(entries, { cells: await this.take(count * width), width, count });
  }

  private async take(size: number): Promise<Bytes> {
    return Bytes.joined(this.memory, await this.bytes.take(size));
  }

  private async values(
    column: NativeColumn,
    sent: string,
    type: DataType,
    count: number,
    valid: Bytes | undefined,
  ): Promise<VectorList> {
    const { memory } = this;
    const [nullable, element, packed] = ["Nullable", "Array", "LowCardinality"].map((each) => unwrapped(sent, each));
    if (packed !== undefined) return this.packedValues(column, packed, type, count);
    if (nullable !== undefined) {
      const flags = await this.take(count);
      const nulls = createCells(memory, Storage.Int8, count);
      Bytes.of(nulls).view().set(flags.view());
      return this.values(column, nullable, type, count, Bytes.of(mapCells(nulls, Storage.Int8, unselected)));
    }
    if (element !== undefined && type.element !== undefined) {
      const ends = await this.take(count * OFFSET_BYTES);
      const offsets = Bytes.joined(memory, [new Uint8Array(OFFSET_BYTES), ends]);
      const total = offsets.integerAt(count, OFFSET_BYTES);
      const elements = await this.values(column, element, type.element, total, undefined);
      const spans = Spans.atOffsets({ cells: offsets, width: OFFSET_BYTES, count }, 0, total, 0);
      return (column.isNullable ? spans.withEmptyAsNull() : spans).arraysOf(elements);
    }
    if (sent === "String" && type === STRING) return this.texts(column, count, valid);

    const [, kind, bits = "8"] = /^(U?Int|Float|Bool|Nothing)(8|16|32|64)?$/.exec(sent) ?? [];
    const isNothing = kind === "Nothing";
    await this.expect(
      isNothing || (kind !== undefined && type.storage !== Storage.Code && isFloat(type) === (kind === "Float")),
    );
    const width = Number(bits) / 8;
    const raw = { cells: await this.take(count * width), width, count, valid };
    if (isNothing)
      return mapCells(createCells(memory, Storage.Int8, count), type.storage, ({ wasm, count: size }) =>
        Vector.nulls(wasm, type.storage, size),
      );
    const cells = unfilledCells(memory, type.storage, count);
    const convert = kind === "Float" ? floats : integers(kind === "Int", -greatestOf(type), greatestOf(type));
    if (convert(raw, cells) !== ALL_FIT) throw await this.failureOr(misfitOf(column, type));
    return cells;
  }

  /** Each text has its length before it, so only a kernel can say how many bytes the column has. */
  private async texts(column: NativeColumn, count: number, valid: Bytes | undefined): Promise<VectorList> {
    const { bytes, memory } = this;
    const all = createCells(memory, Storage.Code, 0);
    for (let wanted = 1; all.size < count; ) {
      await bytes.need(wanted);
      const data = Bytes.joined(
        memory,
        bytes.peek(Math.max(wanted, Math.min(TEXT_PIECE_BYTES, (count - all.size) * 64))),
      );
      const { spans, size, nextSize } = Spans.afterVarints(data, count - all.size, valid?.slice(all.size));
      bytes.skip(size);
      wanted = nextSize;
      const cells = createCells(memory, Storage.Code, spans.count);
      if (texts(TextForm.Utf8)(spans, cells) !== ALL_FIT) throw await this.failureOr(misfitOf(column, STRING));
      appendCells(all, cells, memory);
    }
    return all;
  }

  /** What looks like a bad value may be the start of the server's error. */
  private async failureOr(error: Error): Promise<Error> {
    const failure = await this.bytes.failure();
    return failure.code === undefined ? error : failure;
  }
}
