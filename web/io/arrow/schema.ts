// Arrow's schema. The numbers of fields are those of the format's Schema.fbs.

import { Type } from "@uwdata/flechette";
import { IntervalLayout } from "../../wasm/columnar/conversions.ts";
import { ensure } from "../../wasm/columnar/damage.ts";
import type { Leaf, LeafType } from "../columnar/contract.ts";
import { isLong, periodExtensionType } from "../columnar/pandas-metadata.ts";
import type { FlatTable } from "./flat-table.ts";

/** The key of a field's metadata that holds `Leaf.origin`. */
export const ORIGIN_KEY = "tickpad.type.v1";

const UNIT_NANOS = [1e9, 1e6, 1e3, 1];
const DATE_NANOS = [864e11, 1e6];
const INTERVALS = [IntervalLayout.Months, IntervalLayout.DaysMillis, IntervalLayout.MonthsDaysNanos];
const INTEGER_BITS = [8, 16, 32, 64];
const MOST_FIELDS = 1_000_000;
const MOST_DEPTH = 64;
const BAD_TYPE = "its schema has a type that does not exist";

/** How many buffers each layout has. Views have more, as each batch says. */
export const BUFFER_COUNTS = {
  null: 0,
  bits: 2,
  fixed: 2,
  offsets: 3,
  views: 2,
  list: 2,
  listView: 3,
  fixedList: 1,
  struct: 1,
  sparseUnion: 1,
  denseUnion: 2,
  runs: 0,
} as const;

interface Shape {
  readonly layout: keyof typeof BUFFER_COUNTS;
  /** The bytes of a value or an offset, or the elements of a fixed list. */
  readonly width: number;
  /** Not set for a field whose children hold the values. */
  readonly type?: LeafType;
}

export interface Field extends Shape {
  readonly name: string;
  readonly metadata: ReadonlyMap<string, string>;
  readonly children: readonly Field[];
  /** If set, a record batch has indices, and the rest of this field describes the dictionary. */
  readonly dictionary: { readonly id: number; readonly width: number } | undefined;
}

export interface Schema {
  readonly fields: readonly Field[];
  readonly metadata: ReadonlyMap<string, string>;
}

export interface ArrowLeaf extends Leaf {
  /** The fields from the top of the schema down to the leaf. */
  readonly fields: readonly Field[];
}

function pick<Item>(items: readonly Item[], index: number): Item {
  const item = items[index];
  ensure(item !== undefined, BAD_TYPE);
  return item;
}

function fixed(bits: number, allowed: readonly number[], type: LeafType): Shape {
  ensure(allowed.includes(bits), BAD_TYPE);
  return { layout: "fixed", width: bits / 8, type };
}

function integerShape(type: FlatTable, allowed: readonly number[] = INTEGER_BITS): Shape {
  const bits = type.integer(0, 4);
  return fixed(bits, allowed, { kind: "integer", bits, isSigned: type.integer(1, 1) !== 0 });
}

function shapeOf(typeId: number, type: FlatTable): Shape {
  const unit = (fallback: number): number => type.integer(0, 2, fallback);
  switch (typeId) {
    case Type.Null:
      return { layout: "null", width: 0, type: { kind: "null" } };
    case Type.Bool:
      return { layout: "bits", width: 1, type: { kind: "boolean" } };
    case Type.Int:
      // Polars has integers of 128 bits, which the format does not.
      return integerShape(type, [...INTEGER_BITS, 128]);
    case Type.Float: {
      const width = pick([2, 4, 8], unit(0));
      return { layout: "fixed", width, type: { kind: "float", bits: width * 8 } };
    }
    case Type.Decimal:
      return fixed(type.integer(2, 4, 128), [32, 64, 128, 256], {
        kind: "decimal",
        scale: type.integer(1, 4),
        isBigEndian: false,
      });
    case Type.Date:
      return {
        layout: "fixed",
        width: pick([4, 8], unit(1)),
        type: { kind: "date", nanos: pick(DATE_NANOS, unit(1)) },
      };
    case Type.Time:
      return fixed(type.integer(1, 4, 32), [32, 64], { kind: "time", nanos: pick(UNIT_NANOS, unit(1)) });
    case Type.Timestamp:
      return { layout: "fixed", width: 8, type: { kind: "timestamp", nanos: pick(UNIT_NANOS, unit(0)) } };
    case Type.Duration:
      return { layout: "fixed", width: 8, type: { kind: "duration", nanos: pick(UNIT_NANOS, unit(1)) } };
    case Type.Interval:
      return {
        layout: "fixed",
        width: pick([4, 8, 16], unit(0)),
        type: { kind: "interval", layout: pick(INTERVALS, unit(0)) },
      };
    case Type.FixedSizeBinary:
      return {
        layout: "fixed",
        width: type.integer(0, 4),
        type: { kind: "hexadecimal" },
      };
    case Type.Utf8:
    case Type.LargeUtf8:
      return { layout: "offsets", width: typeId === Type.Utf8 ? 4 : 8, type: { kind: "text" } };
    case Type.Binary:
    case Type.LargeBinary:
      return { layout: "offsets", width: typeId === Type.Binary ? 4 : 8, type: { kind: "binary" } };
    case Type.Utf8View:
    case Type.BinaryView:
      return { layout: "views", width: 16, type: { kind: typeId === Type.Utf8View ? "text" : "binary" } };
    case Type.List:
    case Type.Map:
    case Type.LargeList:
      return { layout: "list", width: typeId === Type.LargeList ? 8 : 4 };
    case Type.ListView:
    case Type.LargeListView:
      return { layout: "listView", width: typeId === Type.ListView ? 4 : 8 };
    case Type.FixedSizeList:
      return { layout: "fixedList", width: type.integer(0, 4) };
    case Type.Struct:
      return { layout: "struct", width: 0 };
    case Type.Union:
      return {
        layout: unit(0) ? "denseUnion" : "sparseUnion",
        width: 0,
        type: { kind: "unsupported", name: "a union" },
      };
    default:
      ensure(typeId === Type.RunEndEncoded, BAD_TYPE);
      return { layout: "runs", width: 0, type: { kind: "unsupported", name: "run-end encoded" } };
  }
}

/** An extension gives another meaning to the values of a type. Those that are not here mean what their type says. */
function extend(shape: Shape, metadata: ReadonlyMap<string, string>): Shape {
  const { type, width } = shape;
  const name = metadata.get("ARROW:extension:name");
  if (name === "arrow.uuid" && type?.kind === "hexadecimal") return { ...shape, type: { kind: "uuid" } };
  if (name === "arrow.bool8" && type?.kind === "integer" && width === 1)
    return { ...shape, type: { kind: "byteBoolean" } };
  if (name === "pandas.period" && type !== undefined && isLong(type)) {
    return { ...shape, type: periodExtensionType(metadata.get("ARROW:extension:metadata") ?? "") };
  }
  return shape;
}

function metadataOf(pairs: readonly FlatTable[]): Map<string, string> {
  return new Map(pairs.map((pair) => [pair.text(0), pair.text(1)]));
}

export function readSchema(schema: FlatTable): Schema {
  if (schema.integer(0, 2) !== 0) throw new Error("It is big-endian, and Tickpad reads only little-endian Arrow.");
  let fieldCount = 0;
  const readField = (field: FlatTable, depth: number): Field => {
    // Fields can share their children, so a small file can describe a vast tree.
    ensure(++fieldCount <= MOST_FIELDS && depth <= MOST_DEPTH, "its schema has too many fields");
    const type = field.table(3);
    ensure(type, BAD_TYPE);
    const metadata = metadataOf(field.tables(6));
    const shape = extend(shapeOf(field.integer(2, 1), type), metadata);
    const children = field.tables(5).map((child) => readField(child, depth + 1));
    ensure(shape.width >= 0 && (shape.type || shape.layout === "struct" || children.length === 1), BAD_TYPE);
    const encoding = field.table(4);
    const indexType = encoding?.table(1);
    const dictionary = encoding && { id: encoding.integer(0, 8), width: indexType ? integerShape(indexType).width : 4 };
    return { ...shape, name: field.text(0), metadata, children, dictionary };
  };
  return { fields: schema.tables(1).map((field) => readField(field, 0)), metadata: metadataOf(schema.tables(2)) };
}

/** A list's one child has a name such as "item", which is no part of a column's name. */
export function leavesOf(field: Field, above: readonly Field[] = []): ArrowLeaf[] {
  const fields = [...above, field];
  if (field.type === undefined) return field.children.flatMap((child) => leavesOf(child, fields));
  const path = fields
    .filter((_, index) => index === 0 || fields[index - 1]?.layout === "struct")
    .map(({ name }) => name);
  return [
    { fields, path, type: field.type, depth: fields.length - path.length, origin: field.metadata.get(ORIGIN_KEY) },
  ];
}
