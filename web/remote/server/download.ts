// Streams a relation's rows into columns that belong to no table yet.

import type { TableData } from "../../engine/columns/column-store.ts";
import type { StoredColumn } from "../../engine/columns/stored-column.ts";
import { OperatorContext } from "../../engine/graph/operator.ts";
import { addFileKernels } from "../../io/file-kernels.ts";
import { Job } from "../../io/job.ts";
import { Batch } from "../../wasm/rows/batch.ts";
import { IdRange } from "../../wasm/rows/rows.ts";
import { forEachVector } from "../../wasm/vector/cell-buffer.ts";
import { listedOf, type Relation } from "../relation/relation.ts";
import { render } from "../sql/render.ts";
import type { Connection, QueryOptions } from "./connection.ts";
import { BrokenResponse, ServerError, UNNAMED_CHECK } from "./errors.ts";
import { NativeBlocks, type NativeColumn } from "./native-blocks.ts";
import type { ResponseBytes } from "./response-bytes.ts";

export interface Download extends TableData {
  /** It owns the columns, and whoever gets the download disposes of it. */
  readonly draft: OperatorContext;
}

export interface DownloadOptions extends Pick<QueryOptions, "signal" | "settings"> {
  readonly maxRows: number;
  /** What to say if there are more. */
  readonly tooMany: string;
  /** Whether it shows its progress, with Cancel. */
  readonly isShown: boolean;
}

async function readRows(
  bytes: ResponseBytes,
  sent: readonly NativeColumn[],
  draft: OperatorContext,
  job: Job,
  { maxRows, tooMany }: DownloadOptions,
): Promise<Download> {
  const { wasm, stateMemory } = draft;
  const columns = new Map(sent.map(({ name, type }) => [name, draft.createColumn(type)]));
  const headings = [...new Set(sent.map(({ heading }) => heading))];
  const blocks = new NativeBlocks(bytes, stateMemory, headings.length);
  let size = 0;
  for (let count = await blocks.start(); count !== null; count = await blocks.start()) {
    if (size + count > maxRows) throw new RangeError(tooMany);
    for (const heading of headings) {
      const takers = sent.filter((column) => column.heading === heading);
      const cells = await blocks.column(takers[0] as NativeColumn, count);
      for (const { name, type } of takers) {
        let first = size;
        forEachVector(wasm, cells, (values) => {
          (columns.get(name) as StoredColumn).insert(Batch.range(wasm, first, values.count), values.cast(type.storage));
          first += values.count;
        });
      }
      stateMemory.clear();
      await job.pause(null);
    }
    size += count;
  }
  return { draft, columns, rows: new IdRange(wasm, 0, size) };
}

/** All of the rows or none: a download that fails leaves nothing behind. */
export async function download(
  connection: Connection,
  relation: Relation,
  options: DownloadOptions,
): Promise<Download> {
  const { engine, endpoint } = connection;
  if (relation.columns.size === 0)
    throw new Error("A remote table needs a column to be fetched. For its size, use count().");
  addFileKernels(engine.wasm);
  const job = new Job(engine, options.isShown ? `Querying ${endpoint.name}` : null);
  const attempt = async (isBuffered: boolean): Promise<Download> => {
    const { dialect } = await connection.server(job);
    const { text, names, problems } = render(listedOf(relation, options.maxRows + 1), dialect.isLegacy);
    const sent = Array.from(relation.columns, ([name, { type, isNullable }], index) => ({
      heading: names[index] as string,
      name,
      type,
      isNullable,
    }));
    const draft = new OperatorContext(engine, false);
    const read = (bytes: ResponseBytes): Promise<Download> => readRows(bytes, sent, draft, job, options);
    try {
      return await connection.run(
        `${text}\nFORMAT Native`,
        job,
        { ...options, isBuffered, showsProgress: options.isShown },
        read,
      );
    } catch (error) {
      draft.dispose();
      if (error instanceof ServerError && error.message.endsWith(UNNAMED_CHECK) && problems.length > 0)
        error.message = [`${error.message} Tickpad has put these in the query:`, ...problems].join("\n- ");
      // A server that fails in the middle of a result breaks the connection, and a browser may drop its last words.
      if (error instanceof BrokenResponse && !isBuffered) return attempt(true);
      throw error;
    }
  };
  try {
    return await attempt(false);
  } finally {
    job.end();
  }
}
