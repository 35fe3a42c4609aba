// The statistics of column chunks that can be trusted, as bytes. hyparquet's own are rounded to doubles and to dates,
// and it leaves out the order that they are in.

import { deserializeTCompactProtocol } from "hyparquet/src/thrift.js";
import { viewOf } from "../../columnar/file-window.ts";
import { fastparquetRelease } from "../fastparquet-times.ts";
import type { ParquetFile } from "../parquet-file.ts";
import type { ParquetLeaf } from "../schema.ts";

/** The numbers of the fields in parquet.thrift. */
const FILE = { rowGroups: 4, columnOrders: 7 } as const;
const STATISTICS = { oldMax: 1, oldMin: 2, nullCount: 3, max: 5, min: 6, isMaxExact: 7 } as const;
const GROUP_CHUNKS = 1;
const CHUNK_METADATA = 3;
const METADATA_STATISTICS = 12;
const TYPE_ORDER = 1;

/** Up to Arrow 3, it compared the bytes of decimals wrongly. */
const MISORDERS_DECIMALS = /^parquet-cpp version/;
const INTEGER_KINDS: readonly string[] = ["integer", "decimal", "date", "time", "timestamp", "duration"];

export interface ChunkStatistics {
  readonly nullCount: number | undefined;
  /** As a page would have them. No value lies outside, though the chunk need not have these. */
  readonly bounds: readonly [lowest: Uint8Array, highest: Uint8Array] | undefined;
}

function fieldOf(struct: unknown, id: number): unknown {
  return (struct as Record<string, unknown> | undefined)?.[`field_${id}`];
}

function itemOf(list: unknown, index: number): unknown {
  return Array.isArray(list) ? list[index] : undefined;
}

/**
 * Old statistics compare everything as signed numbers, which is right for some types. Others need those that follow the
 * type's own order. The rest have none that formulas share: binary, for one, may yet be read as hexadecimal.
 */
function orderOf({ type, element }: ParquetLeaf, writer: string): "signed" | "own" | undefined {
  if (element.type === "BOOLEAN" || element.type === "FLOAT" || element.type === "DOUBLE") return "signed";
  if (element.type === "INT32" || element.type === "INT64") {
    if (!INTEGER_KINDS.includes(type.kind)) return undefined;
    return type.kind === "integer" && !type.isSigned ? "own" : "signed";
  }
  if (type.kind === "decimal") return MISORDERS_DECIMALS.test(writer) ? undefined : "own";
  return type.kind === "text" || type.kind === "float" ? "own" : undefined;
}

export class FileStatistics {
  readonly isFromFastparquet: boolean;
  private readonly root: unknown;

  constructor(private readonly file: ParquetFile) {
    this.root = deserializeTCompactProtocol({ view: viewOf(file.footer), offset: 0 });
    this.isFromFastparquet = fastparquetRelease(file.metadata.created_by) !== undefined;
  }

  /** One for each row group. */
  of(leaf: ParquetLeaf): ChunkStatistics[] {
    const { leaves, groups, metadata } = this.file;
    const place = leaves.indexOf(leaf);
    const order = orderOf(leaf, metadata.created_by ?? "");
    const hasOwnOrder = fieldOf(itemOf(fieldOf(this.root, FILE.columnOrders), place), TYPE_ORDER) !== undefined;
    const width = leaf.element.type === "BOOLEAN" ? 1 : leaf.width;
    const isValue = (bytes: unknown): bytes is Uint8Array =>
      bytes instanceof Uint8Array &&
      (width > 0 ? bytes.length === width : leaf.type.kind === "text" || bytes.length > 0);

    return groups.map(({ index, size }): ChunkStatistics => {
      if (leaf.depth > 0) return { nullCount: undefined, bounds: undefined };
      if (leaf.type.kind === "null") return { nullCount: size, bounds: undefined };
      const chunk = itemOf(fieldOf(itemOf(fieldOf(this.root, FILE.rowGroups), index), GROUP_CHUNKS), place);
      const statistics = fieldOf(fieldOf(chunk, CHUNK_METADATA), METADATA_STATISTICS);
      const stated = Number(fieldOf(statistics, STATISTICS.nullCount));
      const nullCount = leaf.valueLevel === 0 ? 0 : stated >= 0 && stated <= size ? stated : undefined;
      // fastparquet takes the first and last of a categorical's categories, whatever their values.
      const encodings = metadata.row_groups[index]?.columns[place]?.meta_data?.encodings;
      const isCategorical = this.isFromFastparquet && encodings?.some((name) => name?.endsWith("DICTIONARY"));
      if (isCategorical || (order !== "signed" && !(order === "own" && hasOwnOrder))) {
        return { nullCount, bounds: undefined };
      }
      const boundOf = (id: number, oldId: number): unknown =>
        fieldOf(statistics, id) ?? (order === "signed" ? fieldOf(statistics, oldId) : undefined);
      const lowest = boundOf(STATISTICS.min, STATISTICS.oldMin);
      const highest = boundOf(STATISTICS.max, STATISTICS.oldMax);
      if (!isValue(lowest) || !isValue(highest)) return { nullCount, bounds: undefined };
      // Text that was cut short may go on in any way, and UTF-8 has no byte as high as this.
      const isCut = leaf.type.kind === "text" && fieldOf(statistics, STATISTICS.isMaxExact) === false;
      return { nullCount, bounds: [lowest, isCut ? Uint8Array.from([...highest, 0xff]) : highest] };
    });
  }
}
