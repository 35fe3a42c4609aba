import { contentOf, Opaque } from "../../engine/opaque.ts";
import type { SnapshotOptions } from "../../operators/snapshot-when.ts";
import { isRecord } from "../../sources/script-data.ts";
import { namesOf, type OneOrMany, optionsOf, type Varargs } from "../arguments/arguments.ts";

export interface SnapshotWhenOptions {
  /** The trigger's columns to add, each as `"Name"` or `"New = Old"`. By default, all of them. */
  readonly stampCols?: OneOrMany<string>;
  /** Take a first snapshot at once, instead of starting empty. */
  readonly initial?: boolean;
  /** Stamp only the rows that were added or modified since the last snapshot. */
  readonly incremental?: boolean;
  /** Append a whole copy for each row that the trigger gains. */
  readonly history?: boolean;
}

type FlagName = "initial" | "incremental" | "history";

/** One option of `snapshotWhen`, as the Java API spells it. */
export class SnapshotFlag extends Opaque<"SnapshotFlag", FlagName> {
  static readonly INITIAL: SnapshotFlag = new SnapshotFlag("initial");
  static readonly INCREMENTAL: SnapshotFlag = new SnapshotFlag("incremental");
  static readonly HISTORY: SnapshotFlag = new SnapshotFlag("history");

  private constructor(option: FlagName) {
    super("SnapshotFlag", option);
  }
}

export type SnapshotWhenArguments = readonly [options?: SnapshotWhenOptions] | Varargs<SnapshotFlag | string>;

export function snapshotOptionsOf(args: SnapshotWhenArguments): SnapshotOptions {
  const items: unknown[] = args.flat().filter((item) => item !== undefined);
  const [first] = items;
  if (items.length === 1 && isRecord(first)) {
    const options = optionsOf(first as SnapshotWhenOptions, ["stampCols", "initial", "incremental", "history"]);
    return { ...options, stampCols: namesOf([options.stampCols ?? []]) };
  }
  const flags = items.filter((item) => item instanceof SnapshotFlag).map((flag) => [contentOf(flag), true]);
  return {
    ...Object.fromEntries(flags),
    stampCols: namesOf(items.filter((item) => !(item instanceof SnapshotFlag)) as string[]),
  };
}
