import {
  Batch,
  bool,
  Column,
  type DataType,
  dateDay,
  duration,
  type Field,
  field,
  float32,
  float64,
  int8,
  int16,
  int32,
  int64,
  type ListType,
  list,
  Table,
  TimeUnit,
  tableToIPC,
  timeNanosecond,
  timestamp,
  utf8,
} from "@uwdata/flechette";
import { Bytes } from "../../wasm/columnar/bytes.ts";
import { mapCells } from "../../wasm/columnar/cells.ts";
import { encodeTexts, offsetsOf, packBits } from "../../wasm/columnar/packing.ts";
import { isPresent } from "../../wasm/vector/mask.ts";
import { Storage } from "../../wasm/vector/storage.ts";
import type { VectorList } from "../../wasm/vector/vector-list.ts";
import type { ColumnCells, WrittenColumn, WrittenTable, WrittenType } from "../columnar/contract.ts";
import type { Output } from "../output.ts";
import { ORIGIN_KEY } from "./schema.ts";

const BATCH_ROWS = 65_536;

const TYPES: Readonly<Record<WrittenType, DataType>> = {
  boolean: bool(),
  byte: int8(),
  short: int16(),
  int: int32(),
  long: int64(),
  float: float32(),
  double: float64(),
  String: utf8(),
  Instant: timestamp(TimeUnit.NANOSECOND, "UTC"),
  LocalDate: dateDay(),
  LocalTime: timeNanosecond(),
  Duration: duration(TimeUnit.NANOSECOND),
};

function fieldOf(column: WrittenColumn, name: string = column.name, depth: number = column.depth): Field {
  if (depth > 0) return field(name, list(fieldOf(column, "item", depth - 1)));
  return field(name, TYPES[column.type], true, column.origin ? new Map([[ORIGIN_KEY, column.origin]]) : undefined);
}

const copy = (bytes: Bytes): Uint8Array<ArrayBuffer> => bytes.view().slice();
const offsetsFor = (lengths: VectorList): Int32Array => new Int32Array(copy(Bytes.of(offsetsOf(lengths))).buffer);

function batchOf(
  column: WrittenColumn,
  type: DataType,
  { lengths: [lengths, ...inner], values }: ColumnCells,
): Batch<unknown> {
  const cells = lengths ?? values;
  const { bitmap, trueCount } = packBits(mapCells(cells, Storage.Int8, isPresent));
  const nullCount = cells.size - trueCount;
  const node = { type, length: cells.size, nullCount, validity: nullCount > 0 ? copy(bitmap) : new Uint8Array() };
  if (lengths !== undefined) {
    const elements = batchOf(column, (type as ListType).children[0].type, { lengths: inner, values });
    return new Batch({ ...node, offsets: offsetsFor(lengths), children: [elements] });
  }
  if (column.type === "String") {
    const texts = encodeTexts(values, false, column.name);
    return new Batch({ ...node, offsets: offsetsFor(texts.lengths), values: copy(texts.bytes) });
  }
  return new Batch({ ...node, values: copy(column.type === "boolean" ? packBits(values).bitmap : Bytes.of(values)) });
}

export async function encodeArrow(table: WrittenTable, format: "file" | "stream", output: Output): Promise<void> {
  const columns = table.columns.map((column) => ({ column, field: fieldOf(column), batches: [] as Batch<unknown>[] }));
  for (let start = 0; start < table.size; start += BATCH_ROWS) {
    for (const { column, field, batches } of columns) {
      batches.push(batchOf(column, field.type, column.read(start, Math.min(start + BATCH_ROWS, table.size))));
      await table.pause(start / table.size);
    }
  }
  const schema = { fields: columns.map(({ field }) => field) };
  const children = columns.map(({ field, batches }) => new Column(batches, field.type));
  // The library's own sink would copy the whole file once more.
  const sink = {
    write: (bytes: Uint8Array): void => output.add(bytes as Uint8Array<ArrayBuffer>),
    pad: (size: number): void => output.add(new Uint8Array(size)),
    finish: (): null => null,
  };
  tableToIPC(new Table(schema, children), { format, sink });
}
