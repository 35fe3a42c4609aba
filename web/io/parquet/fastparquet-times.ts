// fastparquet marks timedeltas as times of day, and writes some units of time under the name of another.

import type { Leaf, LeafType } from "../columnar/contract.ts";
import type { PandasMetadata } from "../columnar/pandas-metadata.ts";

/** The last release whose way with units is known. Releases are named by year and month. */
const LAST_KNOWN = 2025_12;
/** Up to this release, seconds were written as they are, and marked as milliseconds. */
const LAST_WITH_RAW_SECONDS = 2024_02;
/** This release divides seconds by 1,000 where it should multiply them. */
const WITH_DIVIDED_SECONDS = 2025_12;

/** Undefined for another writer. */
export function fastparquetRelease(writer: string | undefined): number | undefined {
  const match = /^fastparquet-python version (\d+)\.(\d+)/.exec(writer ?? "");
  return match === null ? undefined : Number(match[1]) * 100 + Number(match[2]);
}

function refused(name: string): LeafType {
  return { kind: "unsupported", name };
}

function timedeltaType(unit: number | undefined, release: number, pandas: PandasMetadata): LeafType {
  // Nanoseconds are cut to microseconds, and every other unit is left as it is.
  if (unit === undefined ? pandas.hasOnlyNanos || release < 2023_00 : unit <= 1e3)
    return { kind: "duration", nanos: 1e3 };
  if (unit !== undefined && release <= LAST_KNOWN) return { kind: "duration", nanos: unit };
  return refused("timedeltas whose unit fastparquet leaves in doubt");
}

/** What a leaf's values really are. */
export function fastparquetType({ path, type }: Leaf, release: number, pandas: PandasMetadata): LeafType {
  const column = path.join(".");
  if (type.kind === "time") return timedeltaType(pandas.unitOf(column, "timedelta64"), release, pandas);
  const unit = pandas.unitOf(column, "datetime64") ?? 1;
  if (type.kind === "julianTimestamp" && unit > 1) {
    return release <= LAST_KNOWN
      ? { ...type, nanos: unit }
      : refused("INT96 times whose unit fastparquet leaves in doubt");
  }
  if (type.kind === "timestamp" && type.nanos === 1e6 && unit === 1e9) {
    if (release === WITH_DIVIDED_SECONDS)
      return refused("times in seconds, of which fastparquet 2025.12 drops three digits");
    if (release <= LAST_WITH_RAW_SECONDS) return { ...type, nanos: unit };
  }
  return type;
}
