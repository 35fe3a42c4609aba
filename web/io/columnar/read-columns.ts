import { checkRowCount, checkRowsFit } from "../../engine/errors/limits.ts";
import { suggestion } from "../../engine/errors/nearest-name.ts";
import type { OperatorContext } from "../../engine/graph/operator.ts";
import type { Job } from "../job.ts";
import { legalColumnNames } from "../reading/column-names.ts";
import type { FileRows } from "../reading/file-reader.ts";
import { ColumnSink } from "./column-sink.ts";
import type { ColumnarFile, Leaf, ReadTask } from "./contract.ts";
import { fillRange } from "./fill-range.ts";
import type { ColumnarOptions } from "./options.ts";

const MOST_NAMES_LISTED = 12;

/** The leaves that the option `columns` picks, in its order, with their column names. */
export function chooseLeaves({ leaves, ranges }: ColumnarFile, wanted: ColumnarOptions["columns"]): Map<Leaf, string> {
  const headingOf = ({ path }: Leaf): string => path.join(".");
  // The stored columns are named first, so that a range takes no name from them.
  const names = legalColumnNames([...legalColumnNames(leaves.map(headingOf)), ...ranges.map(headingOf)]);
  const all = [...leaves, ...ranges].map((leaf, index) => [leaf, names[index] as string] as const);
  if (wanted === undefined) return new Map(all);
  return new Map(
    [wanted].flat().flatMap((choice) => {
      const named = all.filter(([, name]) => name === choice);
      const inside = all.filter(([{ path }]) => path.some((_, index) => path.slice(0, index + 1).join(".") === choice));
      if (named.length + inside.length > 0) return named.length > 0 ? named : inside;
      const listed = names.slice(0, MOST_NAMES_LISTED).join(", ") + (names.length > MOST_NAMES_LISTED ? ", …" : ".");
      const advice = suggestion(choice, names) || ` Its columns are ${listed}`;
      throw new Error(`It has no column "${choice}", which the option columns names.${advice}`);
    }),
  );
}

/** The rows of an Arrow or Parquet file. */
export async function readColumns(
  file: ColumnarFile,
  options: ColumnarOptions,
  context: OperatorContext,
  job: Job,
): Promise<FileRows> {
  const sinks = new Map<Leaf, ColumnSink>();
  for (const [leaf, name] of chooseLeaves(file, options.columns)) {
    sinks.set(leaf, new ColumnSink(context, leaf, name, options.outOfRange === "null"));
  }
  const all = [...sinks.values()];
  const rowBytes = all.reduce((total, sink) => total + sink.rowBytes, 0);
  const task: ReadTask = {
    createMemory: () => context.createMemory(),
    pause: (fraction) => job.pause(fraction),
    expectRows: (count) => checkRowsFit(checkRowCount(count), rowBytes),
  };
  const read = async (): Promise<number> => {
    const size = await file.read(sinks, task);
    for (const range of file.ranges) {
      const sink = sinks.get(range);
      if (sink !== undefined) await fillRange(range, sink, task);
    }
    return size;
  };
  let size = await read();
  while (all.some((sink) => sink.isStale)) {
    context.memory.clear();
    for (const sink of all) sink.restart();
    size = await read();
  }
  return { size: checkRowCount(size), columns: new Map(all.map((sink) => [sink.name, sink.column])) };
}
