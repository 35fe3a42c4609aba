import type { FileMetaData, SchemaElement, SchemaTree } from "hyparquet";
import { IntervalLayout } from "../../wasm/columnar/conversions.ts";
import { ensure } from "../../wasm/columnar/damage.ts";
import type { Leaf, LeafType } from "../columnar/contract.ts";

/** Followed by a column's name, the key of the file's metadata that holds `Leaf.origin`. */
export const ORIGIN_PREFIX = "tickpad.type.v1:";

const UNIT_NANOS: Readonly<Record<string, number>> = { MILLIS: 1e6, MICROS: 1e3, NANOS: 1 };
const WIDTHS: Readonly<Record<string, number>> = { INT32: 4, INT64: 8, INT96: 12, FLOAT: 4, DOUBLE: 8 };

export interface ParquetLeaf extends Leaf {
  readonly element: SchemaElement;
  /** The bytes of a value, or 0 for Booleans and values of varying length. */
  readonly width: number;
  /** The definition level of a value that is not null. */
  readonly valueLevel: number;
  /** For each list around it, outermost first, the definition level from which the list has an element. */
  readonly elementLevels: readonly number[];
}

/** Files name a type in an old way, a new way or both. This gives the old name, which the new ones extend. */
function annotationOf({ logical_type: logical, converted_type: converted }: SchemaElement): string {
  if (logical?.type === "INTEGER") return `${logical.isSigned ? "INT" : "UINT"}_${logical.bitWidth}`;
  if (logical?.type === "TIME" || logical?.type === "TIMESTAMP") return `${logical.type}_${logical.unit}`;
  return logical?.type ?? converted ?? "";
}

function decimalType({ logical_type: logical, scale = 0 }: SchemaElement, isBigEndian: boolean): LeafType {
  return { kind: "decimal", scale: logical?.type === "DECIMAL" ? logical.scale : scale, isBigEndian };
}

function integerType(element: SchemaElement, width: number): LeafType {
  const [name, detail = ""] = annotationOf(element).split("_");
  const nanos = UNIT_NANOS[detail];
  if (name === "DECIMAL") return decimalType(element, false);
  if (name === "DATE") return { kind: "date", nanos: 864e11 };
  if (name === "NULL") return { kind: "null" };
  if (nanos !== undefined) return { kind: name === "TIME" ? "time" : "timestamp", nanos };
  return { kind: "integer", bits: Number(detail) || width * 8, isSigned: name !== "UINT" };
}

function bytesType(element: SchemaElement, width: number): LeafType {
  const name = annotationOf(element);
  // Text of a fixed width is fastparquet's addition to the format.
  if (["STRING", "UTF8", "ENUM", "JSON"].includes(name)) return { kind: width === 0 ? "text" : "paddedText" };
  if (name === "DECIMAL") return decimalType(element, true);
  if (name === "UUID" && width === 16) return { kind: "uuid" };
  if (name === "FLOAT16" && width === 2) return { kind: "float", bits: 16 };
  if (name === "INTERVAL" && width === 12) return { kind: "interval", layout: IntervalLayout.MonthsDaysMillis };
  return { kind: name === "" && width === 0 ? "binary" : "hexadecimal" };
}

function typeOf(element: SchemaElement, width: number): LeafType {
  switch (element.type) {
    case "BOOLEAN":
      return { kind: "boolean" };
    case "INT32":
    case "INT64":
      return integerType(element, width);
    case "INT96":
      return { kind: "julianTimestamp", nanos: 1 };
    case "FLOAT":
    case "DOUBLE":
      return { kind: "float", bits: width * 8 };
    default:
      return bytesType(element, width);
  }
}

/** Whether a field's name is only part of how lists and maps are laid out, as are "list", "element" and "key_value". */
function isScaffolding(fields: readonly SchemaTree[], index: number): boolean {
  const [parent, grandparent] = [fields[index - 1], fields[index - 2]];
  if (parent === undefined) return false;
  const isRepeated = fields[index]?.element.repetition_type === "REPEATED";
  if (isRepeated && /^(LIST|MAP)/.test(annotationOf(parent.element))) return true;
  if (grandparent === undefined || annotationOf(grandparent.element) !== "LIST") return false;
  // Early writers put a struct's fields straight into the repeated group, under these names.
  const { name } = parent.element;
  return parent.children.length === 1 && name !== "array" && name !== `${grandparent.element.name}_tuple`;
}

function leafOf(fields: readonly SchemaTree[], metadata: FileMetaData): ParquetLeaf {
  const { element } = fields.at(-1) as SchemaTree;
  const isFixed = element.type === "FIXED_LEN_BYTE_ARRAY";
  const width = (isFixed ? element.type_length : WIDTHS[element.type ?? ""]) ?? 0;
  ensure(
    typeof element.name === "string" && (!isFixed || (Number.isInteger(width) && width > 0)),
    "its schema is unreadable",
  );
  let valueLevel = 0;
  const elementLevels: number[] = [];
  for (const field of fields) {
    if (field.element.repetition_type !== "REQUIRED") valueLevel++;
    if (field.element.repetition_type === "REPEATED") elementLevels.push(valueLevel);
  }
  const path = fields.filter((_, index) => !isScaffolding(fields, index)).map((field) => field.element.name);
  const isVariant = fields.some((field) => annotationOf(field.element) === "VARIANT");
  const type: LeafType = isVariant ? { kind: "unsupported", name: "a variant" } : typeOf(element, width);
  const origin = metadata.key_value_metadata?.find(({ key }) => key === ORIGIN_PREFIX + path.join("."))?.value;
  return { path, type, depth: elementLevels.length, origin, element, width, valueLevel, elementLevels };
}

/** The leaves in the order in which each row group has their chunks. */
export function leavesOf(root: SchemaTree, metadata: FileMetaData): ParquetLeaf[] {
  const visit = (fields: readonly SchemaTree[], field: SchemaTree): ParquetLeaf[] =>
    field.children.length === 0 && field.element.type !== undefined
      ? [leafOf([...fields, field], metadata)]
      : field.children.flatMap((child) => visit([...fields, field], child));
  return root.children.flatMap((field) => visit([], field));
}
