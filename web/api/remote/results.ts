// Brings a remote table's rows here.

import type { Engine } from "../../engine/engine.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { tableOf } from "../../io/read-table.ts";
import { groupingOf } from "../../remote/relation/aggregate.ts";
import { rowsWhere } from "../../remote/relation/measures.ts";
import { type DownloadOptions, download } from "../../remote/server/download.ts";
import { TRUE } from "../../remote/sql/sql.ts";
import type { RemoteLink } from "./remote-handle.ts";

/** `keep` takes the node's count, before any other code runs. */
export async function fetchRows<Result>(
  { connection, relation }: RemoteLink,
  options: DownloadOptions,
  keep: (node: TableNode) => Result,
): Promise<Result> {
  const { draft, rows, columns } = await download(connection, relation, options);
  try {
    return keep(tableOf(connection.engine, draft, { size: rows.size, columns }));
  } finally {
    draft.dispose();
  }
}

export async function countRows(
  { connection, dialect, relation }: RemoteLink,
  options: Omit<DownloadOptions, "maxRows" | "tooMany">,
): Promise<number> {
  const grouping = groupingOf(dialect, relation, [], true);
  const counted = grouping.resultWith(new Map([["Count", rowsWhere(grouping, TRUE)]]));
  const { draft, rows, columns } = await download(connection, counted, {
    ...options,
    maxRows: 1,
    tooMany: "The count has several rows.",
  });
  try {
    return rows.wasm.scratch.scoped(() => Number(columns.get("Count")?.read(rows.read(0, 1), false).at(0)));
  } finally {
    draft.dispose();
  }
}

/** Call it before the first await, after which the script's scope, context and stack are gone. */
export function asCalledNow(engine: Engine): <Result>(body: () => Result) => Result {
  const { ambient } = engine;
  const callSite = { stack: new Error().stack };
  return (body) => engine.within(ambient, () => engine.call(body, callSite));
}
