// Parquet has no type for durations, periods and some others. Writers store plain numbers, and name the type apart.

import type { FileMetaData } from "hyparquet";
import type { LeafType } from "../columnar/contract.ts";
import { isLong, PANDAS_KEY, PandasMetadata } from "../columnar/pandas-metadata.ts";
import { fastparquetRelease, fastparquetType } from "./fastparquet-times.ts";
import type { ParquetLeaf } from "./schema.ts";
import { readStoredSchema, STORED_SCHEMA_KEY, storedTypes } from "./stored-schema.ts";

const KEPT_AS_INTEGERS: readonly LeafType["kind"][] = [
  "duration",
  "period",
  "timestamp",
  "date",
  "time",
  "byteBoolean",
  "unsupported",
];

/** Whether Arrow's type says more than Parquet's. Where both name a unit of time, the values are in Parquet's. */
function isRefinedBy({ type, width }: ParquetLeaf, stored: LeafType): boolean {
  if (type.kind === "integer") return type.isSigned && KEPT_AS_INTEGERS.includes(stored.kind);
  return type.kind === "hexadecimal" && stored.kind === "integer" && stored.bits === 128 && width === 16;
}

function pandasType({ path, type }: ParquetLeaf, stored: LeafType | undefined, pandas: PandasMetadata): LeafType {
  const column = path.join(".");
  const nanos = stored === undefined ? pandas.unitOf(column, "timedelta64") : undefined;
  if (nanos !== undefined && isLong(type)) return { kind: "duration", nanos };
  if (nanos !== undefined && type.kind === "time") return { kind: "duration", nanos: type.nanos };
  return pandas.restorePeriods(column, type);
}

/** The leaves with the types that they were written from, and what pandas says of the file. */
export function restoreTypes(
  leaves: readonly ParquetLeaf[],
  metadata: FileMetaData,
): { leaves: ParquetLeaf[]; pandas: PandasMetadata } {
  const textAt = (wanted: string): string | undefined =>
    metadata.key_value_metadata?.find(({ key }) => key === wanted)?.value;
  const schema = readStoredSchema(textAt(STORED_SCHEMA_KEY));
  const pandas = new PandasMetadata(textAt(PANDAS_KEY) ?? schema?.metadata.get(PANDAS_KEY));
  const types = storedTypes(leaves, schema);
  const release = fastparquetRelease(metadata.created_by);
  const typeOf = (leaf: ParquetLeaf): LeafType => {
    if (release !== undefined) return fastparquetType(leaf, release, pandas);
    const stored = types.get(leaf);
    return stored !== undefined && isRefinedBy(leaf, stored) ? stored : pandasType(leaf, stored, pandas);
  };
  return { leaves: leaves.map((leaf) => ({ ...leaf, type: typeOf(leaf) })), pandas };
}
