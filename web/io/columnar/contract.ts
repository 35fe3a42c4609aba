// What passes between this folder, which knows column types, and those of Arrow and Parquet, which each know their
// format's layout.

import type { CalendarUnit, IntervalLayout, RawValues } from "../../wasm/columnar/conversions.ts";
import type { MemoryOwner } from "../../wasm/memory/memory-owner.ts";
import type { VectorList } from "../../wasm/vector/vector-list.ts";

/** What a file's values mean. `nanos` is the length of their unit. */
export type LeafType =
  | { readonly kind: "null" | "boolean" | "byteBoolean" | "text" | "paddedText" | "binary" | "hexadecimal" | "uuid" }
  | { readonly kind: "integer"; readonly bits: number; readonly isSigned: boolean }
  | { readonly kind: "float"; readonly bits: number }
  | { readonly kind: "decimal"; readonly scale: number; readonly isBigEndian: boolean }
  | { readonly kind: "date" | "time" | "timestamp" | "julianTimestamp" | "duration"; readonly nanos: number }
  /** The value n stands for the period that starts `n * length + offset` units after the epoch. */
  | { readonly kind: "period"; readonly unit: CalendarUnit; readonly length: number; readonly offset: number }
  | { readonly kind: "interval"; readonly layout: IntervalLayout }
  | { readonly kind: "unsupported"; readonly name: string };

/** A field that has no fields of its own. Each becomes a column. */
export interface Leaf {
  /** The names of the structs around it, and its own. */
  readonly path: readonly string[];
  readonly type: LeafType;
  /** How many lists it is in. */
  readonly depth: number;
  /** The type that Tickpad wrote it from, where the format has no such type. */
  readonly origin: string | undefined;
}

/** A column of evenly spaced longs, which a file describes and does not store. */
export interface RangeLeaf extends Leaf {
  readonly start: bigint;
  readonly step: bigint;
  readonly size: number;
}

export interface LeafSink {
  readonly name: string;
  /** Cells for a leaf's values, all of one storage. */
  decode(values: RawValues): VectorList;
  /** Stores the next rows. */
  append(rows: VectorList): void;
}

export interface Task {
  /** Memory that goes when the task ends, at the latest. */
  createMemory(): MemoryOwner;
  /** As `Job.pause`. */
  pause(fraction: number): Promise<void>;
}

export interface ReadTask extends Task {
  /** Throws if a table cannot have so many rows of the wanted columns. A few bytes can stand for billions. */
  expectRows(count: number): void;
}

export interface ColumnarFile {
  readonly leaves: readonly Leaf[];
  /** Each has as many rows as the file. */
  readonly ranges: readonly RangeLeaf[];
  /** Reads the leaves that have a sink, and gives the number of rows. It can be called again. */
  read(sinks: ReadonlyMap<Leaf, LeafSink>, task: ReadTask): Promise<number>;
}

/** The column types that both formats are given. Others come as String. */
export const WRITTEN_TYPES = [
  "boolean",
  "byte",
  "short",
  "int",
  "long",
  "float",
  "double",
  "String",
  "Instant",
  "LocalDate",
  "LocalTime",
  "Duration",
] as const;

export type WrittenType = (typeof WRITTEN_TYPES)[number];

export interface ColumnCells {
  /** The lengths of the arrays at each depth, outermost first. A null array has a null length. */
  readonly lengths: readonly VectorList[];
  /** The innermost values, end to end. */
  readonly values: VectorList;
}

export interface WrittenColumn extends Pick<Leaf, "depth" | "origin"> {
  readonly name: string;
  readonly type: WrittenType;
  /** Some rows, which last until the next call for any column. */
  read(start: number, end: number): ColumnCells;
}

export interface WrittenTable extends Pick<Task, "pause"> {
  readonly size: number;
  readonly columns: readonly WrittenColumn[];
}
