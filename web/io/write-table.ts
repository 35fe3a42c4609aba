import type { TableData } from "../engine/columns/column-store.ts";
import { visibleColumns } from "../engine/columns/format-column.ts";
import { TableNode } from "../engine/graph/table-node.ts";
import { StaticCopy } from "../sources/static-copy.ts";
import { Job } from "./job.ts";

export interface FileWriter<Options> {
  /** Throws for a wrong option. */
  check(options: Options): void;
  /** The file's bytes. The data stays as it is while the job pauses. */
  write(data: TableData, options: Options, job: Job): Promise<Blob>;
}

/** A file of the rows that a table has at the call. */
export async function writeTable<Options>(
  node: TableNode,
  writer: FileWriter<Options>,
  options: Options,
  label: string,
  listeners: Partial<Pick<Job, "onOutput" | "onEscaped">> = {},
): Promise<Blob> {
  writer.check(options);
  const { engine, rows } = node;
  const data = { rows, columns: visibleColumns(node.columns) };
  const still = node.isTicking ? new TableNode(engine, {}, (context) => new StaticCopy(context, data)) : node;
  if (still === node) node.retain();
  const job = Object.assign(new Job(engine, label), listeners);
  try {
    return await writer.write({ rows: still.rows, columns: visibleColumns(still.columns) }, options, job);
  } finally {
    job.end();
    still.release();
  }
}
