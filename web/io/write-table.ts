import type { TableData } from "../engine/columns/column-store.ts";
import { visibleColumns } from "../engine/columns/format-column.ts";
import { TableNode } from "../engine/graph/table-node.ts";
import { StaticCopy } from "../sources/static-copy.ts";
import { Job } from "./job.ts";
import type { FileOutput, Output } from "./output.ts";

export interface FileWriter<Options> {
  /** Throws for a wrong option. */
  check(options: Options): void;
  /** Gives the file's media type. The data stays as it is while the job pauses. */
  write(data: TableData, options: Options, job: Job, output: Output): Promise<string>;
}

/** A file of the rows that a table has at the call. */
export async function writeTable<Options, Result>(
  node: TableNode,
  writer: FileWriter<Options>,
  options: Options,
  label: string,
  output: FileOutput<Result>,
  onEscaped?: Job["onEscaped"],
): Promise<Result> {
  writer.check(options);
  const { engine, rows } = node;
  const data = { rows, columns: visibleColumns(node.columns) };
  const still = node.isTicking ? new TableNode(engine, {}, (context) => new StaticCopy(context, data)) : node;
  if (still === node) node.retain();
  const job = Object.assign(new Job(engine, label), { onEscaped });
  try {
    const written = { rows: still.rows, columns: visibleColumns(still.columns) };
    return output.finish(await writer.write(written, options, job, output));
  } finally {
    job.end();
    still.release();
  }
}
