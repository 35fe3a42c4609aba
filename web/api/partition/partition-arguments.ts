import { isRecord } from "../../sources/script-data.ts";
import { leadingFlag, namesOf, type OneOrMany, optionsOf, type Varargs } from "../arguments/arguments.ts";

interface PartitionByOptions {
  readonly by?: OneOrMany<string>;
  readonly dropKeys?: boolean;
}

export type PartitionByArguments =
  | Varargs<string>
  | readonly [dropKeys: boolean, ...Varargs<string>]
  | readonly [...Varargs<string>, options: PartitionByOptions];

export function partitionByOptionsOf(args: PartitionByArguments): readonly [keys: string[], includesKeys: boolean] {
  const [flag, items] = leadingFlag<unknown>(args, false);
  const options = isRecord(items.at(-1))
    ? optionsOf(items.at(-1) as PartitionByOptions, ["by", "dropKeys"])
    : undefined;
  const names = options === undefined ? items : [...items.slice(0, -1), options.by ?? []];
  return [namesOf(names as Varargs<string>), !(options?.dropKeys ?? flag)];
}
