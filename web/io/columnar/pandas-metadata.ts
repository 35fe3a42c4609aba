// The JSON under a file's key "pandas". Other software copies it along unchecked, so any part may be stale or missing.

import type { LeafType, RangeLeaf } from "./contract.ts";
import { periodType } from "./pandas-periods.ts";

export const PANDAS_KEY = "pandas";

const LONG_TYPE: LeafType = { kind: "integer", bits: 64, isSigned: true };
const UNIT_NANOS: Readonly<Record<string, number>> = { s: 1e9, ms: 1e6, us: 1e3, ns: 1 };

/** A text, or a number as Python writes it. */
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"?|-?(?:\d[\d.eE+-]*|Infinity)|NaN/g;

type Members = Readonly<Record<string, unknown>>;

function membersOf(value: unknown): Members {
  return typeof value === "object" && value !== null ? (value as Members) : {};
}

function itemsOf(value: unknown): Members[] {
  return Array.isArray(value) ? value.map(membersOf) : [];
}

/** Gives numbers as text, since a long would be rounded, and NaN is not JSON. */
function parse(json: string): Members {
  try {
    return membersOf(JSON.parse(json.replace(TOKEN, (token) => (token.startsWith('"') ? token : `"${token}"`))));
  } catch {
    return {};
  }
}

function longOf(value: unknown): bigint | undefined {
  if (typeof value !== "string" || !/^-?\d{1,19}$/.test(value)) return undefined;
  return BigInt.asIntN(64, BigInt(value)) === BigInt(value) ? BigInt(value) : undefined;
}

function rangeOf(index: Members, level: number, levelCount: number): RangeLeaf[] {
  const [start, stop, step] = [index.start, index.stop, index.step].map(longOf);
  if (index.kind !== "range" || start === undefined || stop === undefined || !step) return [];
  const size = Math.max(0, Number((stop - start + step - (step > 0n ? 1n : -1n)) / step));
  const name = [index.name].flat().filter((part) => typeof part === "string" || typeof part === "boolean");
  const isRowNumber = size === 0 || (start === 0n && (step === 1n || size === 1));
  if (isRowNumber && name.length === 0 && levelCount === 1) return [];
  // PyArrow gives this name to an index that it stores.
  const heading = name.length > 0 ? name.join(".") : `__index_level_${level}__`;
  return [{ path: [heading], type: LONG_TYPE, depth: 0, origin: undefined, start, step, size }];
}

export class PandasMetadata {
  /** Before version 2, all times and timedeltas were in nanoseconds. */
  readonly hasOnlyNanos: boolean;
  private readonly ranges: readonly RangeLeaf[];
  private readonly dtypes: ReadonlyMap<unknown, unknown>;

  constructor(json: string | undefined) {
    const { index_columns: index, columns, pandas_version: version } = parse(json ?? "{}");
    this.ranges = itemsOf(index).flatMap((level, place, levels) => rangeOf(level, place, levels.length));
    this.hasOnlyNanos = typeof version === "string" && /^[01]\./.test(version);
    this.dtypes = new Map(itemsOf(columns).map((column) => [column.field_name ?? column.name, column.numpy_type]));
  }

  /** Whether a level of the index is a range that does more than number the rows. */
  get hasRanges(): boolean {
    return this.ranges.length > 0;
  }

  /** A range of another size is left from before the rows were filtered or split up. pandas ignores it too. */
  rangesOf(size: number): RangeLeaf[] {
    return this.ranges.filter((range) => range.size === size);
  }

  /** The nanoseconds in the unit of a column, if it was of this dtype. */
  unitOf(column: string, dtype: "timedelta64" | "datetime64"): number | undefined {
    const [, name, unit = ""] = /^(\w+)\[(s|ms|us|ns)[\],]/.exec(this.dtypeOf(column)) ?? [];
    return name === dtype ? UNIT_NANOS[unit] : undefined;
  }

  /** As in pandas, longs are periods if this says so, even where their own field no longer does. */
  restorePeriods(column: string, type: LeafType): LeafType {
    const frequency = /^period\[(.*)\]$/.exec(this.dtypeOf(column))?.[1];
    return frequency !== undefined && isLong(type) ? periodType(frequency) : type;
  }

  private dtypeOf(column: string): string {
    const dtype = this.dtypes.get(column);
    return typeof dtype === "string" ? dtype : "";
  }
}

export function isLong(type: LeafType): boolean {
  return type.kind === "integer" && type.bits === 64 && type.isSigned;
}

/** The type of Arrow's extension pandas.period, from its own metadata. */
export function periodExtensionType(json: string): LeafType {
  const { freq } = parse(json);
  return periodType(typeof freq === "string" ? freq : "");
}
